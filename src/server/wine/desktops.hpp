// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/status.hpp"
#include "render/scene.hpp"

#include <set>

namespace winekms {

/// Wine's desktops, by their windows' HWNDs. There is one unless a program has made more, as `explorer
/// /desktop` does. wineserver keeps them apart, so here their windows are put into one order.
class Desktops {
public:
    Desktops(Scene &scene, Status &status) : scene_(scene), status_(status) {}

    /// The desktop that has the input, and whose windows are on top; 0 where there is none.
    uint32_t front() const { return all_.empty() ? 0 : all_.front().id; }
    /// The desktop that tells Wine of the displays: the newest virtual one, or else the newest.
    uint32_t leader() const;
    /// 0 for an unknown window.
    uint32_t desktop_of(uint32_t window) const;
    bool shows_windows(uint32_t desktop) const;
    /// The processes that have a window on this desktop.
    std::set<int32_t> processes_on(uint32_t desktop) const;

    /// A new desktop goes behind the others. Throws for 0, and past the limit.
    void add(uint32_t desktop);
    void remove(uint32_t desktop);
    void bring_forward(uint32_t desktop);
    /// The desktop in front has come there by SwitchDesktop.
    void mark_switch() { status_.front_was_switched_to = true; }
    void make_virtual(uint32_t desktop);
    /// `windows` run from the top down. Of two reports, the one with the later stamp holds.
    void set_order(uint32_t desktop, std::vector<uint32_t> windows, uint64_t stamp);

private:
    struct Desktop {
        uint32_t id;
        uint64_t serial; ///< a newer desktop has a higher one
        bool is_virtual = false;
        std::vector<uint32_t> windows;
        uint64_t stamp = 0;
    };

    void publish();

    Scene &scene_;
    Status &status_;
    std::vector<Desktop> all_; ///< from the front
    uint64_t added_ = 0;
};

} // namespace winekms
