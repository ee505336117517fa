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

    /// Rounds each edge as Wine does, so that neighbours still meet.
    Rect operator()(const Rect &rect) const
    {
        const auto edge = [&](int32_t at) { return static_cast<int32_t>(std::lround(exact(at))); };
        return Rect::between(edge(rect.x), edge(rect.y), edge(rect.right()), edge(rect.bottom()));
    }
};

} // namespace winekms
