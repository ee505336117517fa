// SPDX-License-Identifier: LGPL-2.1-or-later

// Chooses a renderer as the server does, and submits a frame of each kind that needs other shaders or steps.
// It prints one "KEY: VALUE" on each line. It is for Mesa's drm-shim, which draws nothing and on AMD's
// drivers signals no fence, so it waits for no frame.

#include "../unit/pictures.hpp"
#include "render/graphics.hpp"

#include <fmt/format.h>

using namespace winekms;
using namespace winekms::test;

namespace {

constexpr Size scanout{640, 480};

Job job_for(Size desktop, int rotation, const SharedGamma &gamma)
{
    const Screen screen{.mode = {.timing = {.hdisplay = scanout.width, .vdisplay = scanout.height}},
                        .rotation = rotation,
                        .rect = Rect::of(desktop)};
    return {{entry_at({}, filled({200, 200}, 0xff123456)), entry_at({50, 50}, filled({64, 64}, 0x80404040))},
            Viewport{screen},
            gamma,
            Rect::of(scanout)};
}

} // namespace

int main()
{
    const Loop loop{wl_event_loop_create()};
    Graphics graphics{loop.get(), RendererChoice::automatic};
    graphics.update("");
    int failures = 0;
    for (const SharedGamma &gamma : {SharedGamma{}, share_gamma(GammaRamp{})}) {
        for (const auto &[desktop, rotation] : {std::pair{scanout, 0}, {{320, 240}, 0}, {{300, 400}, 90}}) {
            graphics.renderer().render(job_for(desktop, rotation, gamma),
                                       {.image = std::make_shared<Image>(Image::blank(scanout))},
                                       [&](const Rendered &rendered) { failures += !rendered.ok; });
            wl_event_loop_dispatch_idle(loop.get());
        }
    }
    fmt::print("renderer: {}\ngpu: {}\nfailures: {}\nformats:", graphics.name(), graphics.gpu(), failures);
    for (const Format format : graphics.renderer().formats()) {
        if (format.fourcc == DRM_FORMAT_XRGB8888)
            fmt::print(" {}", format.is_implicit() ? "implicit" : format.is_linear() ? "linear" : "tiled");
    }
    fmt::print("\n");
}
