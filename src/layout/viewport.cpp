// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/viewport.hpp"

#include <cmath>

namespace winekms {
namespace {

Size scaled_size(Size picture, Size room, Scaling scaling)
{
    if (scaling == Scaling::stretch)
        return room;
    if (scaling != Scaling::aspect && picture.fits_in(room)) {
        const int factor = scaling == Scaling::center
                               ? 1
                               : std::min(room.width / picture.width, room.height / picture.height);
        return {picture.width * factor, picture.height * factor};
    }
    const double factor = std::min(1.0 * room.width / picture.width, 1.0 * room.height / picture.height);
    const auto scale = [&](int length) {
        return std::max(1, static_cast<int>(std::lround(length * factor)));
    };
    return {scale(picture.width), scale(picture.height)};
}

Rect centred(Size picture, Size room, Scaling scaling)
{
    const Size size = scaled_size(picture, room, scaling);
    return Rect::at({(room.width - size.width) / 2, (room.height - size.height) / 2}, size);
}

/// Turns a point of the unit square anticlockwise about the square's centre.
PointF turn(PointF p, int degrees)
{
    for (; degrees > 0; degrees -= 90)
        p = {p.y, 1 - p.x};
    return p;
}

PointF reflect(PointF p, Reflection reflection)
{
    return {reflection == Reflection::horizontal ? 1 - p.x : p.x,
            reflection == Reflection::vertical ? 1 - p.y : p.y};
}

PointF to_fraction(PointF p, const Rect &rect)
{
    return {(p.x - rect.x) / rect.width, (p.y - rect.y) / rect.height};
}

PointF from_fraction(PointF p, const Rect &rect)
{
    return {rect.x + p.x * rect.width, rect.y + p.y * rect.height};
}

/// The pixels that the rectangle between two opposite corners touches.
Rect touched(PointF a, PointF b)
{
    constexpr double rounding_error = 1e-6;
    const auto down = [](double value) { return static_cast<int>(std::floor(value + rounding_error)); };
    const auto up = [](double value) { return static_cast<int>(std::ceil(value - rounding_error)); };
    return Rect::between(down(std::min(a.x, b.x)), down(std::min(a.y, b.y)), up(std::max(a.x, b.x)),
                         up(std::max(a.y, b.y)));
}

} // namespace

Viewport::Viewport(const Screen &screen, const Pipe *pipe)
    : desktop_(screen.rect),
      scanout_(pipe ? screen.mode.timing.size() : screen.mode.scanout()),
      rotation_((screen.rotation + screen.panel_rotation) % 360),
      reflection_(screen.reflection)
{
    picture_ = centred(desktop_.size().rotated(rotation_), screen.mode.scanout(), screen.scaling) -
               (pipe ? pipe->offset : Point{});
}

Viewport::Viewport(const Rect &desktop, Size window, Scaling scaling)
    : desktop_(desktop), scanout_(window), picture_(centred(desktop.size(), window, scaling)), rotation_(0)
{
}

bool Viewport::is_whole_multiple() const
{
    const Size size = desktop_.size().rotated(rotation_);
    return picture_.width % size.width == 0 && picture_.height % size.height == 0;
}

PointF Viewport::to_desktop(PointF scanout) const
{
    return from_fraction(reflect(turn(to_fraction(scanout, picture_), (360 - rotation_) % 360), reflection_),
                         desktop_);
}

PointF Viewport::to_scanout(PointF desktop) const
{
    return from_fraction(turn(reflect(to_fraction(desktop, desktop_), reflection_), rotation_), picture_);
}

Rect Viewport::to_scanout(const Rect &desktop) const
{
    return touched(to_scanout(PointF{1.0 * desktop.x, 1.0 * desktop.y}),
                   to_scanout(PointF{1.0 * desktop.right(), 1.0 * desktop.bottom()}));
}

Rect Viewport::to_desktop(const Rect &scanout) const
{
    return touched(to_desktop(PointF{1.0 * scanout.x, 1.0 * scanout.y}),
                   to_desktop(PointF{1.0 * scanout.right(), 1.0 * scanout.bottom()}));
}

Point Viewport::touch(PointF fraction) const
{
    const PointF p = to_desktop(from_fraction(fraction, Rect::of(scanout_)));
    return desktop_.nearest({static_cast<int>(std::floor(p.x)), static_cast<int>(std::floor(p.y))});
}

} // namespace winekms
