// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/snapshot.hpp"
#include "server/displays/display_manager.hpp"
#include "server/output/cursor.hpp"
#include "server/wine/desktop_link.hpp"

namespace winekms {

/// Tells Wine of the displays, and scales the cursor and the shelf by the DPIs that Wine gives them.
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
    /// Whether a snapshot with this serial still holds.
    bool is_current(uint32_t serial) const { return serial == link_.status.devices_serial; }
    void displays_changed(ChangeCause cause);
    /// The desktop hears of a program's change only once win32u has it. Windows that followed their monitors
    /// sooner would be held to the limits of the old layout.
    void change_reported() { announce(ChangeCause::program); }
    /// It may have died between its change and the report.
    void program_ended();

    /// `has_one_dpi` is true for a Wine that gives every monitor the prefix's DPI.
    void describe_wine(int prefix_dpi, bool has_one_dpi);
    void set_prefix_dpi(int dpi) { describe_wine(dpi, link_.status.has_one_dpi); }
    /// The monitors are spread, as DpiMap explains, while any client needs it. True if Wine is told of a
    /// change.
    bool set_needs_spreading(ClientId client, bool needs);

private:
    bool is_spread() const { return !spreading_clients_.empty(); }
    void announce(ChangeCause cause);
    void update_dpis();

    Link link_;
    Records announced_; ///< the records at the last change, without the VNC outputs'
    std::set<ClientId> spreading_clients_;
    bool awaits_report_ = false;
    bool has_warned_of_dpi_ = false;
};

} // namespace winekms
