// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/dpi_map.hpp"

namespace winekms {
namespace {

bool has_saved_size(const Record &record)
{
    const auto size = [](const DisplaySetting &setting) {
        return setting.rect.size().rotated(setting.rotation);
    };
    return !record.current || !record.registry || size(*record.current) == size(*record.registry);
}

/// A submenu that lacks room goes to its parent's left, and not under the pointer.
Point menu_corner(Rect menu, std::optional<Rect> parent, const Rect &room)
{
    if (parent && menu.right() > room.right())
        menu.x = parent->x - menu.width;
    return {std::max(room.x, std::min(menu.x, room.right() - menu.width)),
            std::max(room.y, std::min(menu.y, room.bottom() - menu.height))};
}

} // namespace

Point DpiMap::Monitor::corner(int program_dpi) const
{
    return program_dpi ? Zoom{prefix_dpi, program_dpi}(rect.origin()) : rect.origin();
}

Rect DpiMap::Monitor::to_desktop(const Rect &own, int program_dpi) const
{
    const Zoom by = zoom(program_dpi);
    return Rect::at(rect.origin() + by(own.origin() - corner(program_dpi)), by(own.size()));
}

Rect DpiMap::Monitor::from_desktop(const Rect &desktop, int program_dpi) const
{
    const Zoom by = zoom(program_dpi).inverse();
    return Rect::at(corner(program_dpi) + by(desktop.origin() - rect.origin()), by(desktop.size()));
}

Point DpiMap::Monitor::from_desktop(Point point, int program_dpi) const
{
    return corner(program_dpi) + zoom(program_dpi).source_of(point - rect.origin());
}

Rect DpiMap::Monitor::zoomed(const Rect &own, int program_dpi, Zoom by) const
{
    const Point pivot = corner(program_dpi);
    return Rect::at(pivot + by(own.origin() - pivot), by(own.size()));
}

DpiMap::DpiMap(const Records &records, int prefix_dpi)
{
    monitors_.clear();
    for (const Record &record : records) {
        if (!record.current || record.kind == RecordKind::mirroring_driver)
            continue;
        const Rect &rect = record.current->rect;
        const auto mirrored =
            std::ranges::find_if(monitors_, [&](const Monitor &other) { return other.rect.overlaps(rect); });
        const int dpi = mirrored != monitors_.end() ? mirrored->dpi
                        : has_saved_size(record)    ? record.dpi.value_or(prefix_dpi)
                                                    : prefix_dpi;
        monitors_.push_back({rect, dpi, prefix_dpi});
    }
    if (monitors_.empty())
        monitors_.push_back({{}, prefix_dpi, prefix_dpi});
}

bool DpiMap::dpis_differ() const
{
    return std::ranges::any_of(monitors_, [](const Monitor &each) { return each.dpi != each.prefix_dpi; });
}

bool DpiMap::is_plain(int dpi) const
{
    return std::ranges::all_of(monitors_, [dpi](const Monitor &each) { return each.zoom(dpi).is_none(); });
}

Rect DpiMap::bounds(int dpi) const
{
    Rect all;
    for (const Monitor &monitor : monitors_)
        all = all | monitor.seen(dpi);
    return all;
}

// In a tie, the first monitor wins.
const DpiMap::Monitor &DpiMap::in_program(const Rect &own, int dpi) const
{
    const Rect rect = own.empty() ? Rect::at(own.origin(), {1, 1}) : own;
    return *std::ranges::min_element(monitors_, {}, [&](const Monitor &monitor) {
        const Rect place = monitor.seen(dpi);
        const Point gap{std::max({place.x - rect.right(), rect.x - place.right(), 0}),
                        std::max({place.y - rect.bottom(), rect.y - place.bottom(), 0})};
        return std::pair{-(place & rect).size().area(), gap.squared_length()};
    });
}

const DpiMap::Monitor &DpiMap::in_wine(const Rect &own, int dpi) const
{
    return on_desktop(dpi ? Zoom{dpi, monitors_.front().prefix_dpi}(own) : own);
}

Rect suggested_rect(const Rect &window, Size size, Point anchor, const Rect &monitor)
{
    const auto before_anchor = [](int32_t part, int32_t whole, int32_t new_whole) {
        return static_cast<int32_t>(std::lround(1.0 * part * new_whole / std::max(whole, 1)));
    };
    const Point corner = anchor - Point{before_anchor(anchor.x - window.x, window.width, size.width),
                                        before_anchor(anchor.y - window.y, window.height, size.height)};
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

// The program may have chosen a size of its own, from the monitor that it sees. So only a side that is nearer
// to the true monitor's is shortened.
Rect fit_maximized(const Rect &window, const DpiMap &dpis, int dpi)
{
    if (!dpi)
        return window;
    const DpiMap::Monitor &monitor = dpis.in_wine(window, dpi);
    const Rect whole = Zoom{monitor.prefix_dpi, dpi}(monitor.rect);
    const Rect seen = monitor.seen(dpi);
    const auto side = [](int32_t length, int32_t whole_length, int32_t seen_length) {
        return 2 * length > whole_length + seen_length ? length - (whole_length - seen_length) : length;
    };
    return monitor.enlargement().is_none()
               ? window
               : Rect::at(window.origin(), {side(window.width, whole.width, seen.width),
                                            side(window.height, whole.height, seen.height)});
}

Rect fit_menu(const Rect &menu, std::optional<Rect> parent, const DpiMap &dpis, int dpi)
{
    if (!dpi)
        return menu;
    const Rect seen = dpis.in_wine(parent.value_or(menu), dpi).seen(dpi);
    return Rect::at(menu_corner(menu, parent, seen), menu.size());
}

std::optional<Rect> enlarged_menu(const Rect &menu, std::optional<Rect> parent, const DpiMap &dpis)
{
    const DpiMap::Monitor &monitor = dpis.on_desktop(parent.value_or(menu).origin());
    const Zoom zoom = monitor.enlargement();
    Rect shown = Rect::at(menu.origin(), zoom(menu.size()));
    if (zoom.is_none() || !shown.size().fits_in(monitor.rect.size()))
        return std::nullopt;
    if (parent) {
        shown =
            Rect::at(parent->origin() + Point{zoom(parent->width), zoom(menu.y - parent->y)}, shown.size());
        parent = Rect::at(parent->origin(), zoom(parent->size()));
    }
    return Rect::at(menu_corner(shown, parent, monitor.rect), menu.size());
}

std::string low_dpi_warning(const std::string &connector, int dpi, int prefix_dpi)
{
    return connector + " has " + std::to_string(dpi) + " DPI and the prefix " + std::to_string(prefix_dpi) +
           ", so programs that do not follow each monitor's DPI are too large there; give the prefix " +
           std::to_string(dpi) + " with winecfg";
}

} // namespace winekms
