// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/dpi_map.hpp"

namespace winekms {

/// A lit monitor, as one program sees it.
struct SeenMonitor {
    std::string connector; ///< empty for the placeholder that stands in while no monitor is lit
    Rect rect;             ///< in the program's pixels
    Size pixels;           ///< its size on the desktop
    Zoom zoom;             ///< from the program's pixels to the desktop's

    bool operator==(const SeenMonitor &) const = default;
};
/// The primary is first.
using SeenMonitors = std::vector<SeenMonitor>;

/// `dpi` is the program's, as DpiMap takes it.
SeenMonitors seen_monitors(const Records &records, const DpiMap &dpis, int dpi);

/// Where to maximise a window whose restored place is `restored`, if Wine wants it at `maximized`. Wine takes
/// the primary for a window that is minimised.
Rect on_monitor_of(const Rect &restored, const Rect &maximized, const SeenMonitors &monitors);

/// Ties a window to its monitor. It remembers where the program or the user last put the window, and works
/// out each later place from that. So a window that a small mode has pushed aside returns afterwards.
/// Rectangles are in the program's pixels.
class Anchor {
public:
    Anchor(const Rect &window, const SeenMonitors &monitors);

    /// Call it with the window's rectangle whenever that may have changed. True if the window should follow()
    /// at once: it has left the full screen for its old place, and that place's monitor has moved or gone
    /// since.
    bool note(const Rect &window, const SeenMonitors &monitors);

    /// Where the window belongs among these monitors. The caller puts it there.
    ///
    /// It keeps its distance from its monitor's corner, and moves in as far as it must to hang over no more
    /// than it did. It fills its monitor if it did. If that monitor has gone, the window goes to one that
    /// mirrored it, or else to the primary. A window that is on no monitor was parked there, and stays.
    struct Freedom {
        bool may_shrink = false;   ///< the user can resize it
        bool may_refill = true;    ///< false where its own program sets the mode, and will size it too
        bool is_put_aside = false; ///< this is the place that it will be restored to
    };
    Rect follow(const SeenMonitors &monitors, Freedom freedom);

    /// The monitors at the last call of follow(), or since the window was last put somewhere.
    const SeenMonitors &followed() const { return followed_; }

private:
    const SeenMonitor *new_home(const SeenMonitors &monitors) const;
    Point corner_on(const SeenMonitor &monitor) const;

    SeenMonitors monitors_;      ///< when the window was put in its place
    std::optional<size_t> home_; ///< among `monitors_`
    Rect chosen_;                ///< that place
    SeenMonitors followed_;
    Rect present_;      ///< where the window is now
    SeenMonitors left_; ///< the monitors that it has followed from, while it filled one or was put aside
};

} // namespace winekms
