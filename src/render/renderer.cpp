#include "render/renderer.hpp"

#include <cmath>

namespace winekms {

Region Renderer::invalidate(const Region &damage)
{
    const Region inside = damage & viewport_.desktop();
    stale_.add_damage(inside);

    // Bilinear filtering spreads each pixel over its neighbours.
    const int spread = viewport_.is_whole_multiple() ? 0 : 1;
    Region touched;
    for (const pixman_box32_t &box : inside.boxes())
        touched |= viewport_.to_scanout(
            Rect::between(box.x1 - spread, box.y1 - spread, box.x2 + spread, box.y2 + spread));
    return touched & viewport_.picture() & Rect::of(viewport_.scanout());
}

void Renderer::make_shadow()
{
    const Rect &desktop = viewport_.desktop();
    shadow_ = Image::blank(desktop.size());
    stale_ = desktop;

    // From pixels of the picture to pixels of the shadow.
    const Rect &picture = viewport_.picture();
    const auto source = [&](double x, double y) {
        return viewport_.to_desktop({picture.x + x, picture.y + y});
    };
    const PointF zero = source(0, 0);
    const PointF across = source(1, 0);
    const PointF down = source(0, 1);
    const auto fixed = [](double value) {
        return static_cast<pixman_fixed_t>(std::lround(value * pixman_fixed_1));
    };
    const pixman_transform_t transform{{
        {fixed(across.x - zero.x), fixed(down.x - zero.x), fixed(zero.x - desktop.x)},
        {fixed(across.y - zero.y), fixed(down.y - zero.y), fixed(zero.y - desktop.y)},
        {0, 0, pixman_fixed_1},
    }};
    pixman_image_set_transform(shadow_.get(), &transform);
    pixman_image_set_filter(shadow_.get(),
                            viewport_.is_whole_multiple() ? PIXMAN_FILTER_NEAREST : PIXMAN_FILTER_BILINEAR,
                            nullptr, 0);
    pixman_image_set_repeat(shadow_.get(), PIXMAN_REPEAT_PAD);
}

void Renderer::render(Scene &scene, const Sprite &cursor, const Image &target, const Region &area)
{
    const Rect &desktop = viewport_.desktop();
    const Rect &picture = viewport_.picture();
    target.clear(area - picture);
    if (viewport_.is_plain() && !gamma_) {
        const Point origin = desktop.origin() - picture.origin();
        scene.paint(target, origin, (area & picture) + origin, cursor);
        stale_ = {};
        return;
    }

    if (!shadow_)
        make_shadow();
    scene.paint(shadow_, desktop.origin(), stale_, cursor);
    if (gamma_)
        shadow_.apply_gamma(*gamma_, stale_ + -desktop.origin());
    stale_ = {};
    target.copy(shadow_, picture.origin(), area & picture);
}

} // namespace winekms
