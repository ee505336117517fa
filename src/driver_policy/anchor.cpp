// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/anchor.hpp"

#include "base/lookup.hpp"

namespace winekms {
namespace {

/// One direction of a rectangle.
struct Span {
    int32_t start, length;
    int32_t end() const { return start + length; }
};

/// `window` moved, and perhaps shrunk, into `room`. The start wins, since the caption is there.
Span fitted(Span window, Span room, bool may_shrink)
{
    if (may_shrink)
        window.length = std::min(window.length, room.length);
    return {std::max(room.start, std::min(window.start, room.end() - window.length)), window.length};
}

/// `target`, grown on each side by as much as `window` hangs over `home`.
Rect with_overhang(const Rect &target, const Rect &window, const Rect &home)
{
    const Rect both = window | home;
    return Rect::between(target.x + both.x - home.x, target.y + both.y - home.y,
                         target.right() + both.right() - home.right(),
                         target.bottom() + both.bottom() - home.bottom());
}

/// The monitor that has most of the window, if any has a part.
std::optional<size_t> home_of(const Rect &window, const SeenMonitors &monitors)
{
    const auto share = [&](const SeenMonitor &monitor) { return (monitor.rect & window).size().area(); };
    const auto most = std::ranges::max_element(monitors, {}, share);
    if (most == monitors.end() || share(*most) == 0)
        return std::nullopt;
    return most - monitors.begin();
}

} // namespace

SeenMonitors seen_monitors(const Records &records, const DpiMap &dpis, int dpi)
{
    SeenMonitors monitors;
    for (const Record &record : records) {
        if (!record.current || record.kind == RecordKind::mirroring_driver)
            continue;
        const Rect &rect = record.current->rect;
        const DpiMap::Monitor &map = dpis.on_desktop(rect);
        monitors.push_back({record.kind == RecordKind::disconnected ? "" : record.connector,
                            map.from_desktop(rect, dpi), rect.size(), map.zoom(dpi)});
    }
    return monitors;
}

Rect on_monitor_of(const Rect &restored, const Rect &maximized, const SeenMonitors &monitors)
{
    const size_t wanted = home_of(restored, monitors).value_or(0);
    if (wanted == 0 || home_of(maximized, monitors) != 0)
        return maximized;
    const Rect &primary = monitors.front().rect;
    const Rect &target = monitors[wanted].rect;
    return (maximized & primary) == primary ? with_overhang(target, maximized, primary)
                                            : maximized + (target.origin() - primary.origin());
}

Anchor::Anchor(const Rect &window, const SeenMonitors &monitors)
    : monitors_(monitors),
      home_(home_of(window, monitors)),
      chosen_(window),
      followed_(monitors),
      present_(window)
{
}

bool Anchor::note(const Rect &window, const SeenMonitors &monitors)
{
    if (window == present_)
        return false;
    if (!home_of(window, monitors) && home_of(window, left_)) {
        *this = {window, SeenMonitors{left_}};
        return true;
    }
    // A program often resizes its window for a new mode before the window has followed its monitor. The
    // position is then still one of the old layout.
    const bool is_behind = monitors != followed_ && window.origin() == present_.origin();
    const SeenMonitor *home = is_behind ? new_home(monitors) : nullptr;
    if (!home) {
        // A window's frame often comes back before its place does.
        const bool may_return = window.origin() == present_.origin();
        SeenMonitors left = std::move(left_);
        *this = {window, monitors};
        left_ = may_return ? std::move(left) : SeenMonitors{};
        return false;
    }
    const Point corner = follow(monitors, {.may_refill = false}).origin();
    home_ = home - monitors.data();
    monitors_ = monitors;
    chosen_ = Rect::at(corner, window.size());
    present_ = window;
    followed_.clear(); // the window has yet to move
    return false;
}

const SeenMonitor *Anchor::new_home(const SeenMonitors &monitors) const
{
    if (!home_ || monitors.empty())
        return nullptr;
    const SeenMonitor &home = monitors_[*home_];
    if (const SeenMonitor *same = find_by(monitors, &SeenMonitor::connector, home.connector))
        return same;
    for (const SeenMonitor &other : monitors_) {
        const SeenMonitor *mirror = find_by(monitors, &SeenMonitor::connector, other.connector);
        if (mirror && other.rect.origin() == home.rect.origin())
            return mirror;
    }
    return &monitors.front();
}

/// Under a new DPI the window stays where it showed. Under a new mode it keeps its own coordinates, which is
/// what a game expects.
Point Anchor::corner_on(const SeenMonitor &monitor) const
{
    const SeenMonitor &home = monitors_[home_.value_or(0)];
    const Point offset = chosen_.origin() - home.rect.origin();
    const bool has_new_mode = monitor.connector == home.connector && monitor.pixels != home.pixels;
    const bool is_rescaled = monitor.zoom != home.zoom && !has_new_mode;
    return monitor.rect.origin() + (is_rescaled ? monitor.zoom.inverse()(home.zoom(offset)) : offset);
}

Rect Anchor::follow(const SeenMonitors &monitors, Freedom freedom)
{
    const bool fills = home_ && (chosen_ & monitors_[*home_].rect) == monitors_[*home_].rect;
    if (left_.empty() && (fills || freedom.is_put_aside))
        left_ = monitors_;
    followed_ = monitors;
    const SeenMonitor *target = new_home(monitors);
    if (!target || !home_)
        return present_;
    const SeenMonitor &home = monitors_[*home_];
    const bool is_same = target->connector == home.connector;
    const Rect room = with_overhang(target->rect, chosen_, home.rect);
    if ((chosen_ & home.rect) == home.rect) {
        present_ = freedom.may_refill ? room : Rect::at(room.origin(), present_.size());
    } else {
        const Rect &limit = is_same ? room : target->rect;
        const Point corner = corner_on(*target);
        const Span x = fitted({corner.x, chosen_.width}, {limit.x, limit.width}, freedom.may_shrink);
        const Span y = fitted({corner.y, chosen_.height}, {limit.y, limit.height}, freedom.may_shrink);
        present_ = {x.start, y.start, x.length, y.length};
    }
    // The window belongs to its new monitor from now on. The placeholder keeps none.
    if (!is_same && !target->connector.empty()) {
        home_ = target - monitors.data();
        monitors_ = monitors;
        chosen_ = present_;
    }
    return present_;
}

} // namespace winekms
