#pragma once

#include "client/connection.hpp"
#include "script/idle.hpp"

namespace winekms {

/// A script's view of the running server's windows, and its hand on them.
class Observer {
public:
    explicit Observer(std::unique_ptr<Connection> server) : server_(std::move(server)) {}

    const Connection &server() const { return *server_; }

    WindowList windows() const;
    /// The likeliest with this title. Throws an InputError that lists those that there are.
    WindowInfo window(std::string_view title) const;
    Activity activity() const;
    /// With the load of every Windows process, or only of those that draw in one window.
    Glance glance(std::optional<uint32_t> only_window = {}) const;
    /// Asks for the queue of each of these windows that owes no answer, so that none pile up in a hung
    /// program's.
    void ask_queues(const WindowList &windows, const Activity &activity);

    /// Returns when Wine has all input and display changes so far, and the monitors all frames.
    void sync() const;
    void act(uint32_t window, WindowAction action, const Rect &rect = {}) const;
    Answer screenshot(uint32_t window, bool with_cursor) const;
    /// Whether any of it is.
    bool is_on_monitor(const Rect &rect) const;
    /// The desktop's, without the cursor, as 0xRRGGBB; nothing for a point on no monitor.
    std::optional<uint32_t> pixel(Point point) const;

private:
    std::unique_ptr<Connection> server_;
    std::map<uint32_t, Clock::time_point> asked_; ///< by window
};

} // namespace winekms
