// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/dpi_map.hpp"

#include "base/limits.hpp"

namespace winekms {
namespace {

bool has_saved_size(const Record &record)
{
    const auto size = [](const DisplaySetting &setting) {
        return setting.rect.size().rotated(setting.rotation);
    };
    return !record.current || !record.registry || size(*record.current) == size(*record.registry);
}

/// Moves `monitor` away from `other` until no program sees them overlap. Returns false if no move was needed.
bool push_clear(DpiMap::Monitor &monitor, const DpiMap::Monitor &other)
{
    const Rect fixed = other.rect + other.shift;
    // The other monitor's rectangle in this monitor's pixels: as a program that follows each monitor's DPI
    // sees it, and as any other program does.
    for (const Rect &obstacle : {fixed, Zoom{other.dpi, monitor.dpi}(fixed)}) {
        const Rect place = monitor.rect + monitor.shift;
        if (!place.overlaps(obstacle))
            continue;
        if (monitor.rect.x >= other.rect.right())
            monitor.shift.x += obstacle.right() - place.x;
        else if (monitor.rect.right() <= other.rect.x)
            monitor.shift.x += obstacle.x - place.right();
        else if (monitor.rect.y >= other.rect.bottom())
            monitor.shift.y += obstacle.bottom() - place.y;
        else
            monitor.shift.y += obstacle.y - place.bottom();
        return true;
    }
    return false;
}

void place_clear_of(DpiMap::Monitor &monitor, const std::vector<const DpiMap::Monitor *> &placed)
{
    for (const DpiMap::Monitor *other : placed) {
        if (other->rect.overlaps(monitor.rect)) { // a mirror
            monitor = {monitor.rect, other->dpi, other->shift};
            return;
        }
    }
    const auto is_in_the_way = [&](const DpiMap::Monitor *other) { return push_clear(monitor, *other); };
    for (size_t tries = 0; tries < 2 * limits::displays && std::ranges::any_of(placed, is_in_the_way);)
        tries++;
}

/// `place_of` gives a monitor's rectangle in the pixels of `rect`. In a tie, the first monitor wins.
const DpiMap::Monitor &best_monitor(const std::vector<DpiMap::Monitor> &monitors, Rect rect, auto place_of)
{
    if (rect.empty())
        rect = Rect::at(rect.origin(), {1, 1});
    return *std::ranges::min_element(monitors, {}, [&](const DpiMap::Monitor &monitor) {
        const Rect place = place_of(monitor);
        const Point gap{std::max({place.x - rect.right(), rect.x - place.right(), 0}),
                        std::max({place.y - rect.bottom(), rect.y - place.bottom(), 0})};
        return std::pair{-(place & rect).size().area(), gap.squared_length()};
    });
}

} // namespace

DpiMap::DpiMap(const Records &records, int prefix_dpi, bool is_spread)
{
    monitors_.clear();
    for (const Record &record : records) {
        if (record.current && record.kind != RecordKind::mirroring_driver)
            monitors_.push_back({record.current->rect,
                                 has_saved_size(record) ? record.dpi.value_or(prefix_dpi) : prefix_dpi});
    }
    if (monitors_.empty())
        monitors_.emplace_back();

    std::vector<Monitor *> outwards(monitors_.size());
    std::ranges::transform(monitors_, outwards.begin(), [](Monitor &monitor) { return &monitor; });
    std::ranges::stable_sort(outwards, {},
                             [](const Monitor *each) { return each->rect.nearest({}).squared_length(); });
    std::vector<const Monitor *> placed;
    for (Monitor *monitor : outwards) {
        place_clear_of(*monitor, placed);
        placed.push_back(monitor);
    }
    for (Monitor &monitor : monitors_)
        monitor.shift = is_spread ? monitor.shift : Point{};
}

bool DpiMap::is_plain(int dpi) const
{
    return std::ranges::all_of(monitors_, [dpi](const Monitor &monitor) {
        return monitor.zoom(dpi).is_none() && monitor.shift == Point{};
    });
}

const DpiMap::Monitor &DpiMap::on_desktop(const Rect &rect) const
{
    return best_monitor(monitors_, rect, [](const Monitor &monitor) { return monitor.rect; });
}

const DpiMap::Monitor &DpiMap::in_program(const Rect &own, int dpi) const
{
    return best_monitor(monitors_, own,
                        [dpi](const Monitor &monitor) { return monitor.from_desktop(monitor.rect, dpi); });
}

Point DpiMap::from_desktop(Point point, int dpi) const
{
    const Rect pixel = Rect::at(point, {1, 1});
    return on_desktop(pixel).from_desktop(pixel, dpi).origin();
}

Rect suggested_rect(const Rect &window, Zoom zoom, Point anchor, const Rect &monitor)
{
    const Size size = zoom(Rect::of(window.size())).size();
    const Point corner = anchor - zoom(Rect::at(anchor - window.origin(), {})).origin();
    // Keeping three quarters of each side on the monitor stops the window from going back and forth between
    // two monitors.
    const auto keep = [](int32_t start, int32_t length, int32_t least, int32_t room) {
        return length > room ? least
                             : std::clamp(start, least - length / 4, least + room - length + length / 4);
    };
    return {keep(corner.x, size.width, monitor.x, monitor.width),
            std::max(keep(corner.y, size.height, monitor.y, monitor.height), std::min(window.y, monitor.y)),
            size.width, size.height};
}

std::string one_dpi_warning(const std::string &connector, int prefix_dpi)
{
    return "Wine 8 cannot give " + connector + " a DPI of its own, so programs see the prefix's " +
           std::to_string(prefix_dpi) + " there; that takes Wine 10 or later";
}

} // namespace winekms
