#pragma once

#include "protocol/windows.hpp"
#include "render/draw_list.hpp"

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
    Zoom next_zoom; ///< for a view's next buffers
    Zoom zoom;      ///< of `buffer`
    bool wants_tearing = false;
    std::shared_ptr<const Buffer> buffer;
    Region damage; ///< in the zoomed buffer, since the scene last looked
    std::shared_ptr<Content> content = std::make_shared<Content>();

    // For scripts that wait. None of these changes the picture.
    int32_t process = 0;
    uint64_t frames = 0;
    bool awaits_gpu = false;
    QueueReport queue;
};

/// What is on the desktop, in which order, and what of it needs painting again. It draws nothing itself.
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

    /// What shows in `area`. It holds the clients' buffers, so do not keep it.
    DrawList draw_list(const Region &area);
    /// The same for one window and its views, as if there were no other.
    DrawList draw_list_of(uint32_t window) const;
    /// Empty for a window that is hidden or unknown.
    Rect rect_of(uint32_t window) const;
    /// Oldest first.
    const std::vector<std::shared_ptr<Layer>> &layers() const { return layers_; }

    /// The bounding box of what shows of a layer.
    Rect visible_rect(const Layer &layer);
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
    std::vector<Item> flatten(std::optional<uint32_t> only_window = {}) const;
    static DrawList entries_of(const std::vector<Item> &items, const Region &area);
    void damage_differences(const std::vector<Item> &before, const std::vector<Item> &after);

    std::vector<std::shared_ptr<Layer>> layers_; ///< oldest first
    std::unordered_map<uint32_t, size_t> rank_;
    std::vector<Item> items_; ///< from the top down
    Region damage_;
    bool stale_ = false;
    bool restacked_ = false;
};

} // namespace winekms
