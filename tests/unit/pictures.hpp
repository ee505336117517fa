// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Buffers and draw lists for tests.

#include "base/loop.hpp"
#include "render/gles/context.hpp"
#include "render/renderer.hpp"

namespace winekms::test {

using Loop = Owned<wl_event_loop, wl_event_loop_destroy>;

inline std::unique_ptr<GlesContext> software_gles()
{
    // This one keeps Mesa's driver loaded, whose globals LeakSanitizer would otherwise take for leaks.
    [[maybe_unused]] static const GlesContext *const keeper = GlesContext::open("").release();
    return GlesContext::open("");
}

/// With an alpha channel unless the colour is opaque.
inline std::shared_ptr<ImageBuffer> filled(Size size, uint32_t color)
{
    Image image = Image::blank(size, color >> 24 != 0xff);
    std::fill_n(image.row(0), size.area(), color);
    return std::make_shared<ImageBuffer>(std::move(image));
}

inline Entry entry_at(Point origin, std::shared_ptr<const Buffer> buffer)
{
    Entry entry{.buffer = std::move(buffer), .origin = origin};
    entry.visible = entry.rect();
    return entry;
}

/// 3D content in GPU memory.
inline Entry view_at(Point origin, std::shared_ptr<const Dmabuf> memory)
{
    Entry entry = entry_at(origin, std::make_shared<DmabufBuffer>(std::move(memory)));
    entry.is_view = true;
    return entry;
}

/// Runs the loop until the renderer has answered.
inline Rendered render_now(const Loop &loop, Renderer &renderer, Job job, const Image &target)
{
    std::optional<Rendered> result;
    renderer.render(std::move(job), {.image = {std::shared_ptr<void>{}, &target}},
                    [&](Rendered rendered) { result = std::move(rendered); });
    while (!result) {
        wl_event_loop_dispatch_idle(loop.get());
        if (!result)
            wl_event_loop_dispatch(loop.get(), 30000);
    }
    return std::move(*result);
}

/// The largest difference of one colour channel.
inline int difference(const Image &a, const Image &b)
{
    int most = 0;
    for (int64_t i = 0; i < a.size().area(); i++) {
        for (const int shift : {0, 8, 16})
            most = std::max(most, std::abs(static_cast<uint8_t>(a.row(0)[i] >> shift) -
                                           static_cast<uint8_t>(b.row(0)[i] >> shift)));
    }
    return most;
}

} // namespace winekms::test
