// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/panel_places.hpp"

namespace winekms {

Rect writing_place(const TextField &field)
{
    return field.caret.empty() ? Rect::at(field.area.origin(), {1, 1}) : field.caret;
}

Rect keyboard_place(const Rect &screen, const TextField &field, const Rect &before)
{
    const int height = std::min(screen.height * 3 / 8, screen.width / 2);
    const Rect top{screen.x, screen.y, screen.width, height};
    const Rect bottom = top + Point{0, screen.height - height};
    // Whatever fits between the two is clear of one of them.
    const Rect wanted = field.area.height <= screen.height - 2 * height ? field.area : writing_place(field);
    const bool is_at_top = before == top ? !wanted.overlaps(top) : wanted.overlaps(bottom);
    return is_at_top ? top : bottom;
}

Rect candidates_place(const Rect &screen, const TextField &field, const Rect &keyboard, Size size)
{
    const Rect caret = writing_place(field);
    const Rect below =
        Rect::at({std::max(std::min(caret.x, screen.right() - size.width), screen.x), caret.bottom()}, size);
    const Rect above = below - Point{0, caret.height + size.height};
    const auto is_clear = [&](const Rect &rect) {
        return rect.y >= screen.y && rect.bottom() <= screen.bottom() && !rect.overlaps(keyboard);
    };
    if (is_clear(below) || is_clear(above))
        return is_clear(below) ? below : above;
    return Rect::at({below.x, std::max(std::min(below.y, screen.bottom() - size.height), screen.y)}, size);
}

} // namespace winekms
