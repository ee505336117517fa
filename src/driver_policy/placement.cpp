// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/placement.hpp"

namespace winekms {
namespace {

/// The primary is first.
std::vector<Rect> lit_monitors(const Records &records)
{
    std::vector<Rect> monitors;
    for (const Record &record : records) {
        if (record.current && record.kind != RecordKind::mirroring_driver)
            monitors.push_back(record.current->rect);
    }
    return monitors;
}

} // namespace

Rect nearest_monitor(const Records &records, Point point)
{
    const auto distance = [&](const Rect &monitor) {
        return (monitor.nearest(point) - point).squared_length();
    };
    return std::ranges::min(lit_monitors(records), {}, distance);
}

Point nearest_on_screen(const Records &records, Point point)
{
    return nearest_monitor(records, point).nearest(point);
}

Rect within_reach(const Rect &window, const Records &records)
{
    const std::vector<Rect> monitors = lit_monitors(records);
    if (std::ranges::any_of(monitors, [&](const Rect &monitor) { return monitor.overlaps(window); }))
        return window;
    const Rect &primary = monitors.front();
    return Rect::at({std::max(primary.x, std::min(window.x, primary.right() - window.width)),
                     std::max(primary.y, std::min(window.y, primary.bottom() - window.height))},
                    window.size());
}

} // namespace winekms
