#pragma once

#include "devices/record.hpp"

namespace winekms {

/// The point on a lit monitor that is nearest to `point`. Wine keeps the pointer only within their
/// bounding box.
Point nearest_on_screen(const Records &records, Point point);
/// The rectangle of the lit monitor that is nearest to `point`.
Rect nearest_monitor(const Records &records, Point point);

/// Where a window belongs after the monitors changed, if not where it is. It leaves a monitor that has
/// gone for the primary, and one that filled its monitor fills the new one. With `follow`, it also moves
/// along with a monitor that has moved, and stays in view on one that has shrunk.
std::optional<Rect> relocate_window(const Rect &window, const Records &before, const Records &after,
                                    bool follow);

/// Where a window belongs that the user has called for: on the primary, if it is on no monitor.
Rect within_reach(const Rect &window, const Records &records);

} // namespace winekms
