// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/picture.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"

#include <cstring>

namespace winekms {
namespace {

const Image &pixels_of(const Layer &canvas)
{
    return static_cast<const ImageBuffer &>(*canvas.buffer).image();
}

/// The canvas's rectangle, in its window's pixels.
Rect rect_of(const Layer &canvas)
{
    return Rect::at(canvas.content_offset, canvas.buffer->size());
}

/// The window need not be on the screen yet: wineserver has other processes paint their child windows before
/// the window's own process can place it.
const Layer *window_with_canvas(const Scene &scene, uint32_t window)
{
    const auto found = std::ranges::find_if(
        scene.layers(), [&](const auto &layer) { return layer->window == window && layer->canvas; });
    return found == scene.layers().end() ? nullptr : found->get();
}

bool are_equal(const Image &a, const Image &b, const pixman_box32_t &box)
{
    for (int y = box.y1; y < box.y2; y++) {
        if (std::memcmp(a.row(y) + box.x1, b.row(y) + box.x1, (box.x2 - box.x1) * sizeof(uint32_t)) != 0)
            return false;
    }
    return true;
}

bool write_window(Scene &scene, const Layer &window, const Image &source, Point origin, Region area)
{
    Layer &canvas = *window.canvas;
    area &= rect_of(canvas);
    const Region inside = area + -canvas.content_offset;
    pixels_of(canvas).copy(source, origin - canvas.content_offset, inside);
    canvas.damage.add_damage(inside);
    canvas.content->stale.add_damage(inside);
    const bool rearranged = !(area - *canvas.shape).empty();
    canvas.shape->add_damage(area);

    bool is_over_view = false;
    for (const auto &view : scene.layers()) {
        if (!view->is_view() || view->window != window.window)
            continue;
        const Region over = (area & view->area()) + -view->rect.origin();
        view->overdrawn |= over;
        view->untold |= over;
        is_over_view |= !over.empty();
    }
    scene.changed(rearranged || is_over_view);
    return is_over_view;
}

/// Returns the part of `area` that the canvas has.
Region read_window(const Layer &window, const Image &target, Point origin, Region area)
{
    area &= rect_of(*window.canvas);
    if (!area.empty())
        target.copy(pixels_of(*window.canvas), window.canvas->content_offset - origin, area + -origin);
    return area;
}

} // namespace

void set_canvas(Scene &scene, Layer &window, std::shared_ptr<const Image> pixels, Point offset)
{
    const bool was_shown = window.shows_canvas();
    window.canvas = !pixels ? nullptr
                            : std::make_shared<Layer>(Layer{
                                  .window = window.window,
                                  .rect = {0, 0, limits::side, limits::side},
                                  .content_offset = offset,
                                  .shape = Region{},
                                  .buffer = std::make_shared<ImageBuffer>(std::move(pixels)),
                              });
    if (was_shown)
        scene.changed();
}

void copy_from_canvas(const Layer &window, const Rect &part)
{
    if (!window.canvas || !window.buffer || window.buffer->size() != window.canvas->buffer->size())
        throw InputError("the window has no canvas and buffer of one size");
    window.buffer->read(true,
                        [&](const Image &frame) { frame.copy_plain(pixels_of(*window.canvas), {}, part); });
}

// The frame may have been copied just before the server wrote to the canvas, so the canvas stays visible
// where the two differ.
bool catch_up_with_canvas(Layer &window, const Region &damage)
{
    if (!window.shows_canvas() || !window.buffer)
        return false;
    Layer &canvas = *window.canvas;
    if (rect_of(canvas) != Rect::at(window.content_offset, window.buffer->size()))
        return false;
    const Region in_doubt = (*canvas.shape + -canvas.content_offset) & damage;
    Region caught_up;
    window.buffer->read(false, [&](const Image &frame) {
        for (const pixman_box32_t &box : in_doubt.boxes()) {
            // A colour key makes the frame differ permanently, since only the frame has the key applied.
            if (frame.has_alpha() || are_equal(frame, pixels_of(canvas), box))
                caught_up |= Region::rect_of(box);
        }
    });
    canvas.damage.add_damage(in_doubt);
    canvas.content->stale.add_damage(in_doubt);
    *canvas.shape -= caught_up + canvas.content_offset;
    return !caught_up.empty();
}

bool write_picture(Scene &scene, uint32_t window, const Image &source, Point origin, const Region &area)
{
    if (window) {
        const Layer *layer = window_with_canvas(scene, window);
        return layer && write_window(scene, *layer, source, origin, area);
    }
    bool is_over_view = false;
    Region rest = area;
    for (const Scene::Piece &piece : scene.pieces_in(area)) {
        const Point corner = piece.window->rect.origin();
        is_over_view |= write_window(scene, *piece.window, source, origin - corner, piece.region + -corner);
        rest -= piece.region;
    }
    scene.wipe_glass(area - rest);
    scene.draw_on_glass(source, origin, rest);
    return is_over_view;
}

Region read_canvases(Scene &scene, uint32_t window, const Image &target, Point origin)
{
    Region rest = Rect::at(origin, target.size());
    if (window) {
        const Layer *layer = window_with_canvas(scene, window);
        Region in_views = rest & opaque_region(scene.views_of(window));
        if (layer)
            read_window(*layer, target, origin, rest - in_views);
        return in_views;
    }
    for (const Scene::Piece &piece : scene.pieces_in(rest - scene.glass().region())) {
        const Point corner = piece.window->rect.origin();
        if (!piece.is_view)
            rest -= read_window(*piece.window, target, origin - corner, piece.region + -corner) + corner;
    }
    return rest;
}

} // namespace winekms
