#pragma once

#include "render/layer.hpp"

namespace winekms {

/// Places the buttons of minimised windows. There is no task bar, so they lie along the bottom of the primary
/// monitor: above ordinary windows, and below topmost and full-screen ones until the pointer touches their
/// lower edge.
class WindowButtons {
public:
    using Layers = std::vector<std::shared_ptr<Layer>>;

    void arrange(const Layers &layers, const Rect &screen);
    /// True if that brings them forward, or lets them go back.
    bool follow(Point pointer);
    /// Puts them among windows that are sorted from the top down.
    void insert(Layers &windows, const Layers &buttons) const;

private:
    Rect screen_;
    Rect bounds_;
    bool is_forward_ = false;
};

} // namespace winekms
