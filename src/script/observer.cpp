// SPDX-License-Identifier: LGPL-2.1-or-later

#include "script/observer.hpp"

#include "base/lookup.hpp"
#include "script/titles.hpp"

namespace winekms {

WindowList list_windows(const Connection &server)
{
    const Answer list = server.call(winekms_windows_list);
    return list.data.view().empty() ? WindowList{} : unpack_windows(list.data.view());
}

WindowInfo Observer::window(std::string_view title) const
{
    const WindowList all = windows();
    const WindowList named = windows_named(all, title);
    if (named.empty())
        throw InputError(no_such_window(all, title));
    return named.front();
}

Activity Observer::activity() const
{
    return unpack_activity(server_->call(winekms_windows_get_activity).data.view());
}

Glance Observer::glance(std::optional<uint32_t> only_window) const
{
    // The window list is read first. That takes a round trip to wineserver, which by then has answered every
    // thread that was waiting for it.
    Glance glance{.time = Clock::now(), .windows = windows(), .activity = activity()};
    std::vector<pid_t> processes = only_window ? std::vector<pid_t>{} : glance.activity.processes;
    for (const LayerActivity &layer : glance.activity.layers) {
        if (layer.window == only_window)
            processes.push_back(layer.process);
    }
    for (const pid_t process : processes)
        glance.loads[process] = read_load(process);
    return glance;
}

void Observer::ask_queues(const WindowList &windows, const Activity &activity)
{
    std::vector<uint32_t> ids;
    for (const WindowInfo &window : windows) {
        const auto has_answered = [&](const LayerActivity &layer) {
            return layer.window == window.id && time_of(layer.queue) >= asked_.at(window.id);
        };
        if (ids.size() < most_windows_asked &&
            (!asked_.contains(window.id) || std::ranges::any_of(activity.layers, has_answered))) {
            asked_[window.id] = Clock::now();
            ids.push_back(window.id);
        }
    }
    if (ids.empty())
        return;
    wl_array array{ids.size() * sizeof(uint32_t), 0, ids.data()};
    server_->send(winekms_windows_ask_queues, &array);
    server_->flush();
}

void Observer::sync() const
{
    server_->call(winekms_windows_sync);
}

void Observer::act(uint32_t window, WindowAction action, const Rect &rect) const
{
    server_->call(winekms_windows_act, window, static_cast<uint32_t>(action), rect.x, rect.y, rect.width,
                  rect.height);
}

Answer Observer::screenshot(uint32_t window, bool with_cursor) const
{
    return server_->call(winekms_windows_screenshot, window, with_cursor);
}

bool Observer::is_on_monitor(const Rect &rect) const
{
    const auto shows = [&](const Record &record) {
        return record.kind != RecordKind::mirroring_driver && record.current &&
               record.current->rect.overlaps(rect);
    };
    return std::ranges::any_of(server_->devices().records, shows);
}

std::optional<uint32_t> Observer::pixel(Point point) const
{
    if (!is_on_monitor(Rect::at(point, {1, 1})))
        return std::nullopt;
    const Answer image = server_->call(winekms_control_get_pixels, point.x, point.y, 1, 1);
    return *image.data.data<uint32_t>() & 0xffffff;
}

} // namespace winekms
