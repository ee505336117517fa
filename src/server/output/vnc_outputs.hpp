// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "remote/vnc_output.hpp"
#include "server/displays/display_manager.hpp"
#include "server/output/compositor.hpp"

#include <deque>

namespace winekms {

/// Joins every VNC output to the compositor, and keeps its record among the displays.
class VncOutputs {
public:
    struct Link {
        const VncConfig &config;
        Compositor &compositor;
        DisplayManager &displays;
        Clipboard &clipboard;
        Keyboard &keyboard;
        Pointer &pointer;
        DeviceList &devices;
    };

    explicit VncOutputs(Link link) : link_(link) {}

    /// Adds an output on a listening socket, and calls `start_helper` with its index: now, and whenever that
    /// helper has ended.
    void add(int socket, const std::function<void(size_t)> &start_helper);
    /// Throws for an index that add() has not given out.
    VncOutput &at(size_t index) { return outputs_.at(index); }
    void layout_changed();

private:
    void update_records();

    Link link_;
    std::deque<VncOutput> outputs_;
};

} // namespace winekms
