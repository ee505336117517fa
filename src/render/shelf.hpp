#pragma once

#include "render/layer.hpp"

namespace winekms {

/// Places windows' buttons and the tray's icons. There is no task bar, so they lie along the bottom of the
/// primary monitor, buttons from the left and icons from the right: above ordinary windows, and below topmost
/// and full-screen ones until the pointer touches their lower edge.
class Shelf {
public:
    using Layers = std::vector<std::shared_ptr<Layer>>;

    /// They are drawn for the prefix's DPI, and this takes them to the primary's. True for a change.
    bool set_zoom(Zoom zoom) { return std::exchange(zoom_, zoom) != zoom; }
    void arrange(const Layers &layers, const Rect &screen);
    bool contains(Point point) const { return area_.contains(point); }
    /// True if that brings them forward, or lets them go back.
    bool follow(Point pointer);
    /// Puts them among windows that are sorted from the top down.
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
