// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"

namespace winekms {

/// The point on a lit monitor that is nearest to `point`. Wine confines the pointer only to the monitors'
/// bounding box.
Point nearest_on_screen(const Records &records, Point point);
/// The rectangle of the lit monitor that is nearest to `point`.
Rect nearest_monitor(const Records &records, Point point);

/// The rectangle for a window that the user has asked to see: moved to the primary if it is on no monitor.
Rect within_reach(const Rect &window, const Records &records);

} // namespace winekms
