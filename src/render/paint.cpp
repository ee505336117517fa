// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/paint.hpp"

#include "render/resample.hpp"

namespace winekms {
namespace {

/// Blending goes through a strip this high, which stays in the processor's cache.
constexpr int strip_height = 32;

/// Sets the transform of `image` from `source`, an affine function from requested pixels to the image's own.
void read_through(const Image &image, const std::function<PointF(PointF)> &source, bool smooth)
{
    const PointF zero = source({0, 0});
    const PointF across = source({1, 0});
    const PointF down = source({0, 1});
    const auto fixed = [](double value) {
        return static_cast<pixman_fixed_t>(std::lround(value * pixman_fixed_1));
    };
    const pixman_transform_t transform{{
        {fixed(across.x - zero.x), fixed(down.x - zero.x), fixed(zero.x)},
        {fixed(across.y - zero.y), fixed(down.y - zero.y), fixed(zero.y)},
        {0, 0, pixman_fixed_1},
    }};
    pixman_image_set_transform(image.get(), &transform);
    pixman_image_set_filter(image.get(), smooth ? PIXMAN_FILTER_BILINEAR : PIXMAN_FILTER_NEAREST, nullptr, 0);
    pixman_image_set_repeat(image.get(), PIXMAN_REPEAT_PAD);
}

/// Sets the transform of an image whose corner is at `origin` on the desktop, so that it is read in scan-out
/// pixels that count from `corner`.
void read_as_scanout(const Image &image, Point origin, const Viewport &viewport, Point corner)
{
    const auto source = [&](PointF at) {
        const PointF desktop = viewport.to_desktop(PointF{corner.x + at.x, corner.y + at.y});
        return PointF{desktop.x - origin.x, desktop.y - origin.y};
    };
    read_through(image, source, !viewport.is_whole_multiple());
}

/// A buffer that could not be read gives one pixel, which pixman repeats.
bool is_one_color(const Entry &entry, const Image &pixels)
{
    return pixels.size() != entry.buffer->size();
}

/// In this function and the next, `area` is on the desktop, and `origin` is where the target's corner lies
/// there.
void draw_entries(const DrawList &entries, const Region &covered, const Image &target, Point origin,
                  const Region &area)
{
    target.clear((area - covered) + -origin);
    const Rect extents = area.extents();
    for (const Entry &entry : entries) {
        const Region part = extents.overlaps(entry.visible.extents()) ? area & entry.visible : Region{};
        if (part.empty())
            continue;
        entry.buffer->read(entry.is_view, [&](const Image &pixels) {
            const auto unzoomed = [step = 1 / entry.zoom.exact(1)](PointF at) {
                return PointF{at.x * step, at.y * step};
            };
            if (!entry.zoom.is_none())
                read_through(pixels, unzoomed, !entry.zoom.is_whole_multiple());
            if (entry.is_opaque() && entry.zoom.is_none() && !is_one_color(entry, pixels))
                target.copy_plain(pixels, entry.origin - origin, part + -origin);
            else if (entry.is_opaque())
                target.copy(pixels, entry.origin - origin, part + -origin);
            else
                target.blend(pixels, entry.origin - origin, part + -origin, entry.opacity);
        });
    }
}

Region translucent_region(const DrawList &entries)
{
    Region region;
    for (const Entry &entry : entries) {
        if (!entry.is_opaque())
            region |= entry.visible;
    }
    return region;
}

void compose(const DrawList &entries, const Image &target, Point origin, const Region &area)
{
    const Region covered = opaque_region(entries);
    const Region mixed = translucent_region(entries) & area;
    draw_entries(entries, covered, target, origin, area - mixed);
    if (mixed.empty())
        return;

    const Rect extents = mixed.extents();
    const Image strip = Image::blank({extents.width, strip_height});
    for (Point corner = extents.origin(); corner.y < extents.bottom(); corner.y += strip_height) {
        const Region part = mixed & Rect::at(corner, strip.size());
        draw_entries(entries, covered, strip, corner, part);
        target.copy(strip, corner - origin, part + -origin);
    }
}

/// The topmost opaque entry whose buffer has a pixel for each pixel of `desktop`; or null.
const Entry *backdrop_entry(const DrawList &entries, const Rect &desktop)
{
    const auto found = std::find_if(entries.rbegin(), entries.rend(), [&](const Entry &entry) {
        return entry.is_opaque() && entry.zoom.is_none() && (entry.rect() & desktop) == desktop;
    });
    return found == entries.rend() ? nullptr : &*found;
}

/// Paints the part of the job's area that shows only `backdrop` straight from that entry's buffer, and
/// returns that part.
Region paint_directly(const Entry &backdrop, const Job &job, const Image &target)
{
    const Viewport &viewport = job.viewport;
    Region others;
    others.add_damage((Region{viewport.desktop()} - backdrop.visible) | translucent_region(job.entries));
    Region painted;
    backdrop.buffer->read(true, [&](const Image &pixels) {
        if (is_one_color(backdrop, pixels))
            return;
        painted = (job.area & viewport.picture()) - affected_pixels(viewport, others);
        resample(pixels, backdrop.origin, viewport, target, painted);
    });
    return painted;
}

} // namespace

Image Painter::shadow(Size size)
{
    if (shadow_memory_.size().area() < size.area())
        shadow_memory_ = Image::blank(size);
    return Image::over(shadow_memory_.row(0), size, size.width * 4);
}

void Painter::paint(const Job &job, const Image &target)
{
    const Viewport &viewport = job.viewport;
    const Rect &desktop = viewport.desktop();
    const Rect &picture = viewport.picture();
    const Region area = job.area & picture;
    target.clear(job.area - picture);
    if (viewport.is_plain() && !job.gamma) {
        const Point origin = desktop.origin() - picture.origin();
        return compose(job.entries, target, origin, area + origin);
    }

    Region rest = area;
    if (const Entry *backdrop = job.gamma ? nullptr : backdrop_entry(job.entries, desktop))
        rest -= paint_directly(*backdrop, job, target);
    if (rest.empty())
        return;
    const Image whole = shadow(desktop.size());
    const Region needed = source_pixels(viewport, rest);
    compose(job.entries, whole, desktop.origin(), needed);
    if (job.gamma)
        whole.apply_gamma(*job.gamma, needed + -desktop.origin());
    resample(whole, desktop.origin(), viewport, target, rest);
}

Sprite to_scanout(const Sprite &cursor, const Viewport &viewport)
{
    const Rect rect = viewport.to_scanout(cursor.rect());
    if (viewport.is_plain())
        return {cursor.image, rect.origin(), cursor.hotspot};

    const Image source = cursor.image->image().alias(cursor.image->has_alpha());
    read_as_scanout(source, cursor.origin, viewport, rect.origin());
    Image turned = Image::blank(rect.size(), true);
    turned.copy(source, {}, Rect::of(rect.size()));
    const Rect tip = viewport.to_scanout(Rect::at(cursor.origin + cursor.hotspot, {1, 1}));
    return {std::make_shared<ImageBuffer>(std::move(turned)), rect.origin(), tip.origin() - rect.origin()};
}

} // namespace winekms
