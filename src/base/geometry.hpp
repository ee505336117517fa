// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>

namespace winekms {

struct Point {
    int32_t x = 0;
    int32_t y = 0;

    bool operator==(const Point &) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator-() const { return {-x, -y}; }
    int64_t squared_length() const { return int64_t{x} * x + int64_t{y} * y; }
};

/// A position or a distance with fractions of a pixel.
struct PointF {
    double x = 0;
    double y = 0;
};

struct Size {
    int32_t width = 0;
    int32_t height = 0;

    auto operator<=>(const Size &) const = default;
    bool empty() const { return width <= 0 || height <= 0; }
    int64_t area() const { return int64_t{width} * height; }
    bool fits_in(Size other) const { return width <= other.width && height <= other.height; }
    Size rotated(int degrees) const { return degrees % 180 ? Size{height, width} : *this; }
};

struct Rect {
    int32_t x = 0;
    int32_t y = 0;
    int32_t width = 0;
    int32_t height = 0;

    static Rect at(Point origin, Size size) { return {origin.x, origin.y, size.width, size.height}; }
    static Rect of(Size size) { return at({}, size); }
    static Rect between(int32_t left, int32_t top, int32_t right, int32_t bottom)
    {
        return {left, top, right - left, bottom - top};
    }

    bool operator==(const Rect &) const = default;
    Point origin() const { return {x, y}; }
    Size size() const { return {width, height}; }
    int32_t right() const { return x + width; }
    int32_t bottom() const { return y + height; }
    bool empty() const { return size().empty(); }
    bool contains(Point p) const { return p.x >= x && p.x < right() && p.y >= y && p.y < bottom(); }
    bool overlaps(const Rect &other) const { return !(*this & other).empty(); }
    Rect operator+(Point by) const { return at(origin() + by, size()); }
    Rect operator-(Point by) const { return *this + -by; }

    /// The point inside that is closest to `p`. The rectangle must not be empty.
    Point nearest(Point p) const
    {
        return {std::clamp(p.x, x, right() - 1), std::clamp(p.y, y, bottom() - 1)};
    }

    Rect operator&(const Rect &other) const
    {
        const Rect common = between(std::max(x, other.x), std::max(y, other.y),
                                    std::min(right(), other.right()), std::min(bottom(), other.bottom()));
        return common.empty() ? Rect{} : common;
    }

    /// The bounding box of both.
    Rect operator|(const Rect &other) const
    {
        if (empty() || other.empty())
            return empty() ? other : *this;
        return between(std::min(x, other.x), std::min(y, other.y), std::max(right(), other.right()),
                       std::max(bottom(), other.bottom()));
    }
};

} // namespace winekms
