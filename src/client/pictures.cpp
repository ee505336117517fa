// SPDX-License-Identifier: LGPL-2.1-or-later

#include "client/pictures.hpp"

#include "client/client_layer.hpp"

namespace winekms {
namespace {

/// Nearest-neighbour scaling. Strides count pixels.
void stretch(const uint32_t *source, Size from, ptrdiff_t source_stride, uint32_t *target, Size to)
{
    for (int64_t y = 0; y < to.height; y++) {
        const uint32_t *row = source + (2 * y + 1) * from.height / (2 * to.height) * source_stride;
        for (int64_t x = 0; x < to.width; x++)
            *target++ = row[(2 * x + 1) * from.width / (2 * to.width)];
    }
}

Answer black_image(Size size)
{
    const size_t bytes = size.area() * 4;
    return {Mapping::of(memory_file(bytes).get(), bytes, Mapping::Access::write), size};
}

} // namespace

SharedPixels::SharedPixels(Size size)
    : size_(size),
      file_(memory_file(shared_pixels_bytes(size))),
      memory_(Mapping::of(file(), shared_pixels_bytes(size), Mapping::Access::write))
{
}

Answer Pictures::read_patches(const PictureFrame &frame, const Rect &rect) const
{
    Answer whole = black_image(rect.size());
    for (const ScreenPatch &patch : frame.patches) {
        const Rect part = rect & (patch.area - frame.corner);
        if (part.empty())
            continue;
        const Answer pixels = read({0, frame.corner, patch.zoom, patch.shift}, part);
        for (ptrdiff_t y = 0; y < part.height; y++)
            std::copy_n(pixels.data.data<uint32_t>() + y * part.width, part.width,
                        whole.data.data<uint32_t>() + (part.y - rect.y + y) * rect.width + (part.x - rect.x));
    }
    return whole;
}

Answer Pictures::read(const PictureFrame &frame, const Rect &rect) const
{
    if (!frame.patches.empty())
        return read_patches(frame, rect);
    Rect there = frame.in_picture(rect);
    there = Rect::at(there.origin(), {std::max(there.width, 1), std::max(there.height, 1)});
    Answer answer =
        connection_.call(winekms_pictures_read, frame.window, there.x, there.y, there.width, there.height);
    if (there.size() == rect.size())
        return answer;
    Answer fitted = black_image(rect.size());
    stretch(answer.data.data<uint32_t>(), there.size(), there.width, fitted.data.data<uint32_t>(),
            rect.size());
    return fitted;
}

void Pictures::write(const PictureFrame &frame, const SharedPixels &pixels, std::span<const Rect> parts) const
{
    for (const ScreenPatch &patch : frame.patches) {
        std::vector<Rect> inside(parts.size());
        std::ranges::transform(parts, inside.begin(),
                               [&](const Rect &part) { return part & (patch.area - frame.corner); });
        std::erase(inside, Rect{});
        if (!inside.empty())
            write({0, frame.corner, patch.zoom, patch.shift}, pixels, inside);
    }
    if (!frame.patches.empty())
        return;
    if (frame.zoom.is_none())
        return write_unzoomed(frame.window, pixels, frame.in_picture(Rect::of(pixels.size())).origin(),
                              parts);
    Rect bounds;
    for (const Rect &part : parts)
        bounds = bounds | part;
    const Rect there = frame.in_picture(bounds);
    if (there.empty())
        return;
    const SharedPixels zoomed{there.size()};
    stretch(pixels.row(bounds.y) + bounds.x, bounds.size(), pixels.size().width, zoomed.row(0), there.size());
    std::vector<Rect> zoomed_parts;
    for (const Rect &part : parts)
        zoomed_parts.push_back(frame.in_picture(part) - there.origin());
    write_unzoomed(frame.window, zoomed, there.origin(), zoomed_parts);
}

void Pictures::write_unzoomed(uint32_t window, const SharedPixels &pixels, Point origin,
                              std::span<const Rect> parts) const
{
    const Proxy<wl_region> region = make_region(connection_, parts);
    connection_.call(winekms_pictures_write, window, pixels.file(), origin.x, origin.y, pixels.size().width,
                     pixels.size().height, region.get());
}

void Pictures::wipe() const
{
    connection_.send(winekms_pictures_wipe);
    connection_.flush();
}

std::vector<ViewArea> Pictures::views() const
{
    return connection_.call(winekms_pictures_list_views).array<ViewArea>();
}

} // namespace winekms
