// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/shelf.hpp"

namespace winekms {

Rect Shelf::place_rows(const Layers &layers, LayerRole role, const Rect &room)
{
    Rect bounds;
    int used = 0;
    int foot = room.bottom();
    for (const auto &layer : layers) {
        if (layer->role != role || !layer->buffer)
            continue;
        const Size size = zoomed(layer->buffer->size(), zoom_);
        if (used > 0 && (role == LayerRole::label || used + size.width > room.width)) {
            used = 0;
            foot = bounds.y;
        }
        const int x = role == LayerRole::button ? room.x + used : room.right() - used - size.width;
        layer->rect = Rect::at({x, foot - size.height}, size);
        layer->next_zoom = zoom_;
        if (std::exchange(layer->zoom, zoom_) != zoom_)
            layer->damage = Rect::of(size);
        bounds = bounds | layer->rect;
        area_ |= layer->rect;
        used += size.width;
    }
    return bounds;
}

void Shelf::arrange(const Layers &layers, const Rect &screen)
{
    screen_ = screen;
    area_ = {};
    const Rect tray =
        place_rows(layers, LayerRole::icon,
                   Rect::between(screen.x + screen.width / 2, screen.y, screen.right(), screen.bottom()));
    place_rows(layers, LayerRole::label, {screen.x, screen.y, screen.width, screen.height - tray.height});
    place_rows(layers, LayerRole::button, {screen.x, screen.y, screen.width - tray.width, screen.height});
    is_forward_ &= !area_.empty();
}

bool Shelf::follow(Point pointer)
{
    const bool is_forward = contains(pointer) && (is_forward_ || pointer.y == screen_.bottom() - 1);
    return std::exchange(is_forward_, is_forward) != is_forward;
}

void Shelf::insert(Layers &windows, const Layers &pieces) const
{
    const auto stays_above = [&](const auto &window) {
        const bool is_full_screen = !window->is_maximized && (window->rect & screen_) == screen_;
        return !is_forward_ && (window->is_topmost || is_full_screen || !window->rect.overlaps(screen_));
    };
    windows.insert(std::ranges::find_if_not(windows, stays_above), pieces.begin(), pieces.end());
}

} // namespace winekms
