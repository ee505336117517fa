#pragma once

#include "base/zoom.hpp"
#include "render/buffer.hpp"

#include <memory>
#include <optional>
#include <unordered_map>

namespace winekms {

/// A top-level window, or a view: 3D content inside one. Call Scene::changed() after changing it.
struct Layer {
    uint32_t window = 0; ///< the top-level HWND
    bool is_view = false;
    Rect rect;            ///< on the desktop; a view's counts from its window's corner
    Point content_offset; ///< of the buffer's corner within `rect`
    std::optional<Region> shape;
    uint8_t opacity = 255;
    Zoom zoom; ///< for a view's next buffers
    std::shared_ptr<const Buffer> buffer;
    Region damage; ///< in the buffer, since the scene last looked
};

/// A cursor's picture, with its corner on the desktop.
struct Sprite {
    std::shared_ptr<const Image> image;
    Point origin;
    Point hotspot;

    Rect rect() const { return image ? Rect::at(origin, image->size()) : Rect{}; }
};

/// What is on the desktop, in which order, and what of it needs painting again.
class Scene {
public:
    /// Called when take_damage() may have something new.
    std::function<void()> on_change;

    void add(std::shared_ptr<Layer> layer);
    void remove(const Layer &layer);
    /// HWNDs from the top down. Windows that it lacks go above the rest.
    void set_order(const std::vector<uint32_t> &windows);
    /// `rearranged` is false where only a layer's pixels changed.
    void changed(bool rearranged = true);

    Region take_damage();

    /// Paints `area` of the desktop into `target`, whose corner is at desktop position `origin`.
    /// It writes each pixel once and reads none back, so `target` may be scan-out memory.
    void paint(const Image &target, Point origin, const Region &area, const Sprite &cursor = {});

    /// The bounding box of what shows of a layer.
    Rect visible_rect(const Layer &layer);
    /// The buffer that alone fills `rect`, pixel for pixel; or null.
    std::shared_ptr<const Buffer> sole_buffer(const Rect &rect);
    /// The window seen at `point` through the transparent pixels of another; else 0.
    uint32_t window_behind_hole(Point point);

private:
    /// A layer that shows.
    struct Item {
        std::shared_ptr<Layer> layer;
        Point origin; ///< of its buffer
        Region visible;
        uint8_t opacity;
        bool opaque;
    };

    void refresh();
    std::vector<Item> flatten() const;
    void damage_differences(const std::vector<Item> &before, const std::vector<Item> &after);
    void draw(const Image &target, Point origin, const Region &area) const;

    std::vector<std::shared_ptr<Layer>> layers_; ///< oldest first
    std::unordered_map<uint32_t, size_t> rank_;
    std::vector<Item> items_; ///< from the top down
    Region covered_;          ///< by opaque items
    Region blended_;          ///< where other items show
    Region damage_;
    bool stale_ = false;
    bool restacked_ = false;
};

} // namespace winekms
