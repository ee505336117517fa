#pragma once

#include "base/geometry.hpp"

#include <pixman.h>
#include <span>
#include <utility>
#include <vector>

namespace winekms {

/// A set of pixels, as a value.
class Region {
public:
    Region() { pixman_region32_init(&region_); }
    Region(const Rect &rect) : Region() // NOLINT(google-explicit-constructor): a rectangle is a region
    {
        if (!rect.empty())
            pixman_region32_init_rect(&region_, rect.x, rect.y, rect.width, rect.height);
    }
    explicit Region(const std::vector<pixman_box32_t> &boxes)
    {
        pixman_region32_init_rects(&region_, boxes.data(), static_cast<int>(boxes.size()));
    }
    Region(const Region &other) : Region() { pixman_region32_copy(&region_, other.get()); }
    Region(Region &&other) noexcept : Region() { std::swap(region_, other.region_); }
    Region &operator=(Region other) noexcept
    {
        std::swap(region_, other.region_);
        return *this;
    }
    ~Region() { pixman_region32_fini(&region_); }

    bool empty() const { return !pixman_region32_not_empty(get()); }
    bool contains(Point p) const { return pixman_region32_contains_point(get(), p.x, p.y, nullptr); }
    bool operator==(const Region &other) const
    {
        return empty() ? other.empty() : pixman_region32_equal(get(), other.get());
    }
    Rect extents() const { return empty() ? Rect{} : rect_of(region_.extents); }

    std::span<const pixman_box32_t> boxes() const
    {
        int count = 0;
        const pixman_box32_t *first = pixman_region32_rectangles(get(), &count);
        return {first, static_cast<size_t>(count)};
    }
    static Rect rect_of(const pixman_box32_t &box) { return Rect::between(box.x1, box.y1, box.x2, box.y2); }

    Region &operator|=(const Region &other) { return combine(pixman_region32_union, other); }
    Region &operator&=(const Region &other) { return combine(pixman_region32_intersect, other); }
    Region &operator-=(const Region &other) { return combine(pixman_region32_subtract, other); }
    friend Region operator|(Region a, const Region &b) { return std::move(a |= b); }
    friend Region operator&(Region a, const Region &b) { return std::move(a &= b); }
    friend Region operator-(Region a, const Region &b) { return std::move(a -= b); }
    friend Region operator+(Region region, Point by)
    {
        pixman_region32_translate(&region.region_, by.x, by.y);
        return region;
    }

    /// For damage: past a few dozen pieces, their bounding box is cheaper to keep and to paint.
    void add_damage(const Region &more)
    {
        if ((*this |= more).boxes().size() > 64)
            *this = extents();
    }

    /// Not const, because older pixman takes even its inputs so.
    pixman_region32_t *get() const { return const_cast<pixman_region32_t *>(&region_); }

private:
    template <typename Operation>
    Region &combine(Operation operation, const Region &other)
    {
        operation(&region_, &region_, other.get());
        return *this;
    }

    pixman_region32_t region_;
};

} // namespace winekms
