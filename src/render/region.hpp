// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <pixman.h>
#include <span>
#include <utility>
#include <vector>

namespace winekms {

/// A set of pixels, as a value. Most regions are empty or one rectangle, and need no call to pixman.
class Region {
public:
    Region() = default;
    Region(const Rect &rect) // NOLINT(google-explicit-constructor): a rectangle is a region
    {
        if (!rect.empty())
            region_ = {{rect.x, rect.y, rect.right(), rect.bottom()}, nullptr};
    }
    explicit Region(const std::vector<pixman_box32_t> &boxes)
    {
        pixman_region32_init_rects(&region_, boxes.data(), static_cast<int>(boxes.size()));
    }
    Region(const Region &other)
    {
        if (other.owns_memory())
            pixman_region32_copy(&region_, other.get());
        else
            region_ = other.region_;
    }
    Region(Region &&other) noexcept { std::swap(region_, other.region_); }
    Region &operator=(Region other) noexcept
    {
        std::swap(region_, other.region_);
        return *this;
    }
    ~Region()
    {
        if (owns_memory())
            pixman_region32_fini(&region_);
    }

    bool empty() const { return region_.data && region_.data->numRects == 0; }
    bool contains(Point p) const { return pixman_region32_contains_point(get(), p.x, p.y, nullptr); }
    bool operator==(const Region &other) const
    {
        if (is_rect() && other.is_rect())
            return extents() == other.extents();
        return empty() ? other.empty() : pixman_region32_equal(get(), other.get());
    }
    Rect extents() const { return empty() ? Rect{} : rect_of(region_.extents); }

    std::span<const pixman_box32_t> boxes() const
    {
        if (is_rect())
            return {&region_.extents, 1};
        int count = 0;
        const pixman_box32_t *first = pixman_region32_rectangles(get(), &count);
        return {first, static_cast<size_t>(count)};
    }
    std::vector<Rect> rects() const
    {
        std::vector<Rect> all(boxes().size());
        std::ranges::transform(boxes(), all.begin(), rect_of);
        return all;
    }
    static Rect rect_of(const pixman_box32_t &box) { return Rect::between(box.x1, box.y1, box.x2, box.y2); }

    Region &operator|=(const Region &other)
    {
        if (surely_covers(other))
            return *this;
        return other.surely_covers(*this) ? *this = other : combine(pixman_region32_union, other);
    }
    Region &operator&=(const Region &other)
    {
        if (other.surely_covers(*this))
            return *this;
        return surely_covers(other) ? *this = other : combine(pixman_region32_intersect, other);
    }
    Region &operator-=(const Region &other)
    {
        if (other.empty())
            return *this;
        return other.surely_covers(*this) ? *this = {} : combine(pixman_region32_subtract, other);
    }
    friend Region operator|(Region a, const Region &b) { return std::move(a |= b); }
    friend Region operator&(Region a, const Region &b) { return std::move(a &= b); }
    friend Region operator-(Region a, const Region &b) { return std::move(a -= b); }
    friend Region operator+(Region region, Point by)
    {
        if (by != Point{})
            pixman_region32_translate(&region.region_, by.x, by.y);
        return region;
    }

    /// For damage: past a few dozen pieces, their bounding box is cheaper to keep and to paint.
    void add_damage(const Region &more)
    {
        if ((*this |= more).boxes().size() > 64)
            *this = extents();
    }

    /// The result is not const, because older pixman takes even its inputs as non-const pointers.
    pixman_region32_t *get() const { return const_cast<pixman_region32_t *>(&region_); }

private:
    bool is_rect() const { return !region_.data; }
    bool owns_memory() const { return region_.data && region_.data->size; }
    bool surely_covers(const Region &other) const
    {
        const pixman_box32_t &outer = region_.extents;
        const pixman_box32_t &inner = other.region_.extents;
        return other.empty() || (is_rect() && outer.x1 <= inner.x1 && outer.y1 <= inner.y1 &&
                                 outer.x2 >= inner.x2 && outer.y2 >= inner.y2);
    }

    template <typename Operation>
    Region &combine(Operation operation, const Region &other)
    {
        operation(&region_, &region_, other.get());
        return *this;
    }

    static inline pixman_region32_data_t no_boxes{};
    pixman_region32_t region_{{}, &no_boxes};
};

} // namespace winekms
