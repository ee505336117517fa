#include "render/window_buttons.hpp"

namespace winekms {

void WindowButtons::arrange(const Layers &layers, const Rect &screen)
{
    screen_ = screen;
    bounds_ = {};
    Point foot{screen.x, screen.bottom()};
    for (const auto &layer : layers) {
        if (layer->role != LayerRole::button || !layer->buffer)
            continue;
        const Size size = layer->buffer->size();
        if (foot.x > screen.x && foot.x + size.width > screen.right())
            foot = {screen.x, bounds_.y};
        layer->rect = Rect::at({foot.x, foot.y - size.height}, size);
        bounds_ = bounds_ | layer->rect;
        foot.x += size.width;
    }
    is_forward_ &= !bounds_.empty();
}

bool WindowButtons::follow(Point pointer)
{
    const bool is_forward = bounds_.contains(pointer) && (is_forward_ || pointer.y == bounds_.bottom() - 1);
    return std::exchange(is_forward_, is_forward) != is_forward;
}

void WindowButtons::insert(Layers &windows, const Layers &buttons) const
{
    const auto stays_above = [&](const auto &window) {
        const bool is_full_screen = !window->is_maximized && (window->rect & screen_) == screen_;
        return !is_forward_ && (window->is_topmost || is_full_screen || !window->rect.overlaps(screen_));
    };
    windows.insert(std::ranges::find_if_not(windows, stays_above), buttons.begin(), buttons.end());
}

} // namespace winekms
