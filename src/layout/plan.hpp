// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/layout.hpp"
#include "layout/output.hpp"
#include "layout/request.hpp"

#include <functional>
#include <map>

namespace winekms {

/// What has been chosen for a monitor. It outlives unplugging.
struct Setting {
    bool lit = true;
    Size size; ///< before rotation
    int hz = 0;
    bool interlaced = false;
    int bpp = 32;
    Point position;
    int rotation = 0;
    Size signal;                    ///< as in DisplayMode
    std::optional<Scaling> scaling; ///< in place of the config's
    bool is_mirror = false;
    /// Where it last was while it mirrored no other monitor.
    std::optional<Point> own_position;

    Rect rect() const { return Rect::at(position, size.rotated(rotation)); }
};

struct Settings {
    std::map<std::string, Setting> monitors; ///< by Output::key
    std::string primary;                     ///< an Output::key
    Point origin;                            ///< where the config's positions count from
};

/// A layout, and the settings that reproduce it.
struct Plan {
    Settings settings;
    Layout layout;
    std::vector<std::string> warnings;
};

/// Asks the hardware whether it can show a layout.
using Acceptor = std::function<bool(const Layout &)>;

/// The best layout for the outputs now present. It never fails: new monitors take their config and go to
/// the right, what the hardware refuses gets a lesser mode or stays dark, and the placeholder is the
/// last resort. `outputs` ends with the placeholder. CRTCs stay as in `before` where they can.
Plan plan_layout(const std::vector<Output> &outputs, const Plan &before, const Acceptor &accepts);

/// The plan for exactly what `change` asks for. Throws an InputError that says why, if that is impossible.
Plan change_layout(const std::vector<Output> &outputs, const Plan &before, const Change &change);

/// The mode that `request` gives a monitor which has `setting` so far. Throws as change_layout() does.
DisplayMode requested_mode(const Output &output, const Setting &setting, const Request &request,
                           bool allows_crosswise);

} // namespace winekms
