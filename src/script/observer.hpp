// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "client/connection.hpp"
#include "script/idle.hpp"

namespace winekms {

WindowList list_windows(const Connection &server);

/// Lets a script read the running server's windows, and act on them.
class Observer {
public:
    explicit Observer(std::unique_ptr<Connection> server) : server_(std::move(server)) {}

    const Connection &server() const { return *server_; }

    WindowList windows() const { return list_windows(*server_); }
    /// The window that best matches this title. Without one, it throws an InputError that lists all titles.
    WindowInfo window(std::string_view title) const;
    Activity activity() const;
    /// With the load of every Windows process, or only of those that draw in one window.
    Glance glance(std::optional<uint32_t> only_window = {}) const;
    /// Asks each window's thread for its queue, unless it still owes an answer: questions must not pile up in
    /// a hung program.
    void ask_queues(const WindowList &windows, const Activity &activity);

    /// Returns when Wine has all input and display changes so far, and the monitors all frames.
    void sync() const;
    void act(uint32_t window, WindowAction action, const Rect &rect = {}) const;
    Answer screenshot(uint32_t window, bool with_cursor) const;
    /// Whether any part of `rect` is on a monitor.
    bool is_on_monitor(const Rect &rect) const;
    /// The desktop's pixel, without the cursor, as 0xRRGGBB; nothing for a point on no monitor.
    std::optional<uint32_t> pixel(Point point) const;

private:
    std::unique_ptr<Connection> server_;
    std::map<uint32_t, Clock::time_point> asked_; ///< by window
};

} // namespace winekms
