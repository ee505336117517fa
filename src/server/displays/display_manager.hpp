// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"
#include "devices/records.hpp"
#include "layout/batch.hpp"
#include "protocol/change_cause.hpp"
#include "server/claims.hpp"

#include <map>
#include <set>

namespace winekms {

/// Which monitors sleep.
struct Sleep {
    bool all = false;                 ///< also monitors that are plugged in later
    std::set<std::string> exceptions; ///< outputs for which the opposite holds

    bool operator==(const Sleep &) const = default;
    bool holds(const std::string &output) const { return all != exceptions.contains(output); }
};

/// Owns the displays' state, and keeps the back end showing it.
class DisplayManager {
public:
    using Observer = std::function<void(ChangeCause)>;

    DisplayManager(Backend &backend, Config config, Observer observer);

    const Displays &displays() const { return displays_; }
    const Layout &layout() const { return displays_.current.layout; }
    /// The layout as the back end has it: with sleeping screens marked. Programs are told nothing of sleep.
    Layout shown() const { return with_sleep(layout()); }
    const Sleep &sleep() const { return sleep_; }
    const Records &records() const { return records_; }

    /// Plans and applies a layout for the back end's current topology.
    void rescan();
    /// Throws, having changed nothing, if the change cannot be made.
    void change(const Change &asked, ClientId client);
    /// Gives the primary a virtual desktop's size, listed or not, until its client leaves. Meanwhile no
    /// program's change of mode outlasts that program. Throws as change() does.
    void set_desktop_size(Size size, ClientId client);
    /// If the latest temporary mode is this client's, restores the saved layout, as Windows does.
    void client_left(ClientId client);
    /// Sets the DPI of the monitor that is on this output now, or without a `dpi` restores the configured
    /// one.
    void set_dpi(const std::string &name, std::optional<int> dpi);
    void set_sleep(Sleep sleep);
    void set_lid(bool closed);
    void set_vnc_outputs(std::vector<VncOutputState> vnc_outputs);

private:
    /// The layouts to return to when temporary modes end.
    struct Fallbacks {
        Plan saved;
        Claims<Plan> temporary_modes;
    };

    /// `plan` is the current plan with the change made.
    Fallbacks fallbacks_after(const Change &change, const Plan &plan, ClientId client) const;
    /// What a restoration brings, but for the batch: the saved plan, or a virtual desktop's.
    const Plan &restored_plan();
    /// The plan and the fallbacks that a restoration leads to.
    std::pair<Plan, Fallbacks> restoration();
    void show(const Layout &wanted, bool warns_of_refusal);
    void set_restored_settings();
    void publish(ChangeCause cause);
    Layout with_sleep(Layout layout) const;
    void apply(const Layout &layout);
    void list_desktop_sizes();
    Displays replan(const Acceptor &accepts) const;

    Backend &backend_;
    Config config_;
    Observer observer_;
    Displays displays_;
    std::vector<VncOutputState> vnc_outputs_;
    Records records_;
    Layout traced_; ///< the last that --verbose has told of
    Sleep sleep_;
    std::map<std::string, int> dpis_; ///< by Output::key
    bool lid_closed_ = false;
    Batch batch_;
    Claims<Plan> temporary_modes_;                ///< programs' CDS_FULLSCREEN modes
    std::multimap<ClientId, Size> desktop_sizes_; ///< empty where the monitor lists the size anyway
};

} // namespace winekms
