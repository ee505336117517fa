// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/layer.hpp"

namespace winekms {

/// Places windows' buttons and the tray's icons. There is no task bar, so they lie along the bottom of the
/// primary monitor, buttons from the left and icons from the right: above ordinary windows, and below topmost
/// and full-screen ones until the pointer touches their lower edge.
class Shelf {
public:
    using Layers = std::vector<std::shared_ptr<Layer>>;

    /// Buttons and icons are drawn for the prefix's DPI; `zoom` scales them to the primary monitor's. Returns
    /// true if the zoom has changed.
    bool set_zoom(Zoom zoom) { return std::exchange(zoom_, zoom) != zoom; }
    void arrange(const Layers &layers, const Rect &screen);
    bool contains(Point point) const { return area_.contains(point); }
    /// Returns true if the pointer's move raises the shelf, or lets it go back down.
    bool follow(Point pointer);
    /// Inserts the shelf's `pieces` among `windows`, which are sorted from the top down.
    void insert(Layers &windows, const Layers &pieces) const;

private:
    /// Fills rows upwards from the bottom of `room`. The result is the rectangle around them.
    Rect place_rows(const Layers &layers, LayerRole role, const Rect &room);

    Rect screen_;
    Zoom zoom_;
    Region area_;
    bool is_forward_ = false;
};

} // namespace winekms
