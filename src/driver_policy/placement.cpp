// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/placement.hpp"

#include "base/lookup.hpp"

namespace winekms {
namespace {

struct Monitor {
    std::string_view connector;
    Rect rect;
};

/// The primary is first.
std::vector<Monitor> lit_monitors(const Records &records)
{
    std::vector<Monitor> monitors;
    for (const Record &record : records) {
        if (record.current && record.kind != RecordKind::mirroring_driver)
            monitors.push_back({record.connector, record.current->rect});
    }
    return monitors;
}

} // namespace

Rect nearest_monitor(const Records &records, Point point)
{
    const auto distance = [&](const Monitor &monitor) {
        return (monitor.rect.nearest(point) - point).squared_length();
    };
    return std::ranges::min(lit_monitors(records), {}, distance).rect;
}

Point nearest_on_screen(const Records &records, Point point)
{
    return nearest_monitor(records, point).nearest(point);
}

std::optional<Rect> relocate_window(const Rect &window, const Records &before, const Records &after,
                                    bool follow)
{
    const auto share = [&](const Monitor &monitor) { return (monitor.rect & window).size().area(); };
    const Monitor home = std::ranges::max(lit_monitors(before), {}, share);
    const std::vector<Monitor> monitors = lit_monitors(after);
    const Monitor *same = find_by(monitors, &Monitor::connector, home.connector);
    // Programs park windows off the screen on purpose.
    if (share(home) == 0 || (same && (!follow || same->rect == home.rect)))
        return std::nullopt;

    const Rect &target = (same ? *same : monitors.front()).rect;
    Rect moved = window + (target.origin() - home.rect.origin());
    if ((window & home.rect) == home.rect) {
        moved.width += target.width - home.rect.width;
        moved.height += target.height - home.rect.height;
    } else if (!same || !moved.overlaps(target)) {
        moved.x = std::max(target.x, std::min(moved.x, target.right() - moved.width));
        moved.y = std::max(target.y, std::min(moved.y, target.bottom() - moved.height));
    }
    return moved == window ? std::nullopt : std::optional{moved};
}

Rect within_reach(const Rect &window, const Records &records)
{
    const std::vector<Monitor> monitors = lit_monitors(records);
    if (std::ranges::any_of(monitors, [&](const Monitor &monitor) { return monitor.rect.overlaps(window); }))
        return window;
    const Rect &primary = monitors.front().rect;
    return Rect::at({std::max(primary.x, std::min(window.x, primary.right() - window.width)),
                     std::max(primary.y, std::min(window.y, primary.bottom() - window.height))},
                    window.size());
}

} // namespace winekms
