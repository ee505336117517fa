// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/snapshot.hpp"
#include "server/displays/display_manager.hpp"
#include "server/output/cursor.hpp"
#include "server/wine/desktop_link.hpp"

namespace winekms {

/// Tells Wine of the displays, and scales the cursor and the shelf by their DPIs.
class DisplayPublisher {
public:
    struct Link {
        const DisplayManager &displays;
        DesktopLink &desktop;
        Cursor &cursor;
        Scene &scene;
        Status &status;
    };

    explicit DisplayPublisher(Link link);

    DeviceSnapshot snapshot() const;
    void displays_changed(ChangeCause cause);
    /// The desktop hears of a program's change only once win32u has it. Windows that followed their monitors
    /// sooner would be held to the limits of the old layout.
    void change_reported() { announce(ChangeCause::program); }
    /// It may have died between its change and the report.
    void program_ended();

    void set_prefix_dpi(int dpi);
    /// Traces each name once, whichever program reports it.
    void trace_shim(const std::string &name);

private:
    void announce(ChangeCause cause);
    void wake_listeners();
    void update_dpis();

    Link link_;
    Records announced_; ///< the records at the last change, without the VNC outputs'
    std::set<std::string> traced_shims_;
    bool awaits_report_ = false;
    bool has_warned_of_dpi_ = false;
};

} // namespace winekms
