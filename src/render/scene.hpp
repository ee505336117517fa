// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/glass.hpp"
#include "render/shelf.hpp"

#include <unordered_map>

namespace winekms {

/// What is on the desktop, in which order, and what of it needs painting again.
class Scene {
public:
    /// Called when take_damage() may have something new.
    std::function<void()> on_change;

    void add(std::shared_ptr<Layer> layer);
    void remove(const Layer &layer);
    /// HWNDs from the top down. Windows that are not in the list go above the rest.
    void set_order(const std::vector<uint32_t> &windows);
    /// The monitors, with the primary first.
    void set_screens(std::vector<Rect> screens);
    void set_pointer(Point position);
    void set_shelf_zoom(Zoom zoom);
    /// `rearranged` is false where only a layer's pixels changed.
    void changed(bool rearranged = true);
    /// Whether the next question has to work out again what covers what.
    bool is_rearranged() const { return stale_; }

    /// Raises a view for its next buffer: above every view that it overlaps, and above what GDI has drawn.
    void bring_forward(Layer &view);

    Region take_damage();

    /// What shows in `area`. The list holds the clients' buffers, so do not keep it.
    DrawList draw_list(const Region &area);
    /// The draw list for one window and its views, as if there were no other window.
    DrawList draw_list_of(uint32_t window) const;
    /// The draw list for a window's views alone, in the window's own pixels and without its opacity.
    DrawList views_of(uint32_t window) const;
    /// Empty for a window that is hidden or unknown.
    Rect rect_of(uint32_t window) const;
    /// Oldest first.
    const std::vector<std::shared_ptr<Layer>> &layers() const { return layers_; }

    /// The bounding box of what shows of a layer.
    Rect visible_rect(const Layer &layer);
    /// What the user sees at a point.
    struct Hit {
        uint32_t window = 0;
        LayerRole role = LayerRole::window;
        /// wineserver assigns the point to another window, which is transparent or cut off there.
        bool is_behind_hole = false;
        int32_t process = 0;
        bool is_view = false;
        bool is_maximized = false;

        bool is_on_shelf() const { return role >= LayerRole::button; }
    };
    Hit hit(Point point);
    /// Like hit(), but only for a point on the shelf. Returns quickly for other points.
    Hit hit_shelf(Point point);

    /// A piece of the screen that is one window's own pixels, with nothing showing through or over them.
    struct Piece {
        std::shared_ptr<Layer> window;
        Region region;
        bool is_view;
    };
    /// Only windows that have a canvas and are not enlarged count.
    std::vector<Piece> pieces_in(const Region &area);

    /// What the screen DC has drawn outside every Piece. Any change below the glass wipes it there.
    const Glass &glass();
    void draw_on_glass(const Image &source, Point origin, const Region &area);
    void wipe_glass(const Region &area);

private:
    /// A layer that shows.
    struct Item {
        std::shared_ptr<Layer> layer;
        std::shared_ptr<Layer> window;
        Point origin; ///< of its buffer
        Region visible;
        uint8_t opacity;
        bool opaque;
        Zoom enlargement; ///< its window's
    };

    void refresh();
    void collect_damage();
    Rect shown_part(const Layer &window) const;
    std::vector<Item> flatten(std::optional<uint32_t> only_window = {}) const;
    static DrawList entries_of(const std::vector<Item> &items, const Region &area);
    void damage_differences(const std::vector<Item> &before, const std::vector<Item> &after);

    std::vector<std::shared_ptr<Layer>> layers_; ///< oldest first
    std::unordered_map<uint32_t, size_t> rank_;
    std::vector<Item> items_; ///< from the top down
    std::vector<Rect> screens_;
    Shelf shelf_;
    Glass glass_;
    Region damage_;    ///< below the glass
    Region collected_; ///< for take_damage()
    bool stale_ = false;
    bool restacked_ = false;
};

} // namespace winekms
