// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <cmath>

namespace winekms {

constexpr int32_t default_dpi = 96;

/// From the pixels of a program that does not follow its monitor's DPI to those of the screen.
struct Zoom {
    int32_t from_dpi = default_dpi;
    int32_t to_dpi = default_dpi;

    bool operator==(const Zoom &) const = default;
    bool is_none() const { return from_dpi == to_dpi; }
    Zoom inverse() const { return {to_dpi, from_dpi}; }
    /// Whether each pixel becomes a whole number of pixels.
    bool is_whole_multiple() const { return to_dpi % from_dpi == 0; }
    double exact(int32_t length) const { return static_cast<double>(length) * to_dpi / from_dpi; }

    /// This zoom, and then the next.
    Zoom then(Zoom next) const
    {
        return next.is_none() ? *this : Zoom{from_dpi * next.from_dpi, to_dpi * next.to_dpi};
    }

    int32_t operator()(int32_t length) const
    {
        return is_none() ? length : static_cast<int32_t>(std::lround(exact(length)));
    }
    Point operator()(Point point) const { return {(*this)(point.x), (*this)(point.y)}; }
    Size operator()(Size size) const { return {(*this)(size.width), (*this)(size.height)}; }
    /// Rounds each edge as Wine does, so that neighbours still meet.
    Rect operator()(const Rect &rect) const
    {
        const Zoom &edge = *this;
        return Rect::between(edge(rect.x), edge(rect.y), edge(rect.right()), edge(rect.bottom()));
    }
    /// The pixel that covers the middle of this one when it is zoomed.
    Point source_of(Point pixel) const
    {
        const auto source = [&](int32_t at) {
            return static_cast<int32_t>(std::floor((at + 0.5) * from_dpi / to_dpi));
        };
        return {source(pixel.x), source(pixel.y)};
    }
};

} // namespace winekms
