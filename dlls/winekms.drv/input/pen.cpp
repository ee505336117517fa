// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/pen.hpp"

#include "display/dpi.hpp"
#include "input/hit_test.hpp"
#include "input/tablet_info.hpp"

#include <bit>
#include <numbers>

namespace winekms {
namespace {

LPARAM in_tablet_units(PointF at, const Rect &bounds)
{
    const auto units = [](double offset, int length) {
        return std::lround(std::clamp(offset / length, 0.0, 1.0) * tablet_extent);
    };
    return MAKELPARAM(units(at.x - bounds.x, bounds.width), units(at.y - bounds.y, bounds.height));
}

/// From units that span the desktop to those that span the screen as `window` sees it.
LPARAM for_window(HWND window, LPARAM units)
{
    const auto adapters = current_adapters();
    const Rect desktop = adapters->dpis.bounds(0);
    const int dpi = window_dpi(window);
    const DpiMap::Monitor monitor = monitor_of(window);
    const Point from_monitor = desktop.origin() - monitor.rect.origin();
    const auto own = [&](WORD unit, int start, int length, int corner) {
        return corner + (start + 1.0 * unit * length / tablet_extent) / monitor.zoom(dpi).exact(1);
    };
    return in_tablet_units({own(LOWORD(units), from_monitor.x, desktop.width, monitor.corner(dpi).x),
                            own(HIWORD(units), from_monitor.y, desktop.height, monitor.corner(dpi).y)},
                           adapters->dpis.bounds(dpi));
}

/// In tenths of a degree: clockwise from the screen's top, and above the screen.
std::pair<int32_t, int32_t> azimuth_and_altitude(PenState pen)
{
    constexpr double per_degree = std::numbers::pi / 180;
    const double x = std::tan(std::clamp<int>(pen.tilt_x, -89, 89) * per_degree);
    const double y = std::tan(std::clamp<int>(pen.tilt_y, -89, 89) * per_degree);
    const auto tenths = [](double radians) {
        return static_cast<int32_t>(std::lround(10 * radians / per_degree));
    };
    return {x == 0 && y == 0 ? 0 : (tenths(std::atan2(x, -y)) + 3600) % 3600,
            tenths(std::atan2(1, std::hypot(x, y)))};
}

} // namespace

void PenRouter::route(PointF at, PenState state)
{
    const LPARAM units = in_tablet_units(at, current_adapters()->dpis.bounds(0));
    const Point pixel{static_cast<int>(std::floor(at.x)), static_cast<int>(std::floor(at.y))};
    const auto post = [&](PenState told) {
        if (!window_ || window_ == NtUserGetDesktopWindow())
            return;
        NtUserPostMessage(window_, pen_message, std::bit_cast<uint32_t>(told), units);
        NtUserPostMessage(window_, pen_pointer_message, std::bit_cast<uint32_t>(told),
                          MAKELPARAM(pixel.x, pixel.y));
    };
    if (!std::exchange(is_drawing_, state.buttons != 0)) {
        HWND under = top_level_at(pixel);
        if (under != window_)
            post({.is_near = 0});
        window_ = under;
    }
    post(state);
}

void pass_pen_on(HWND window, WPARAM wparam, LPARAM lparam)
{
    Tablet &tablet = process().tablet;
    std::unique_lock lock{tablet.mutex};
    std::vector<HWND> owners = tablet.owners;
    HWND receiver = tablet.receiver;
    lock.unlock();
    std::erase_if(owners, [](HWND owner) { return !NtUserIsWindow(owner); });
    if (owners.empty())
        return;
    // Qt and GTK open one context, on a hidden window.
    const auto inside =
        std::ranges::find(owners, window, [](HWND owner) { return NtUserGetAncestor(owner, GA_ROOT); });
    lock.lock();
    tablet.owner = inside == owners.end() ? owners.back() : *inside;
    lock.unlock();
    NtUserPostMessage(receiver, pen_packet_message, wparam, for_window(window, lparam));
}

void deliver_pen(WPARAM wparam, LPARAM lparam)
{
    const auto pen = std::bit_cast<PenState>(static_cast<uint32_t>(wparam));
    Tablet &tablet = process().tablet;
    std::unique_lock lock{tablet.mutex};
    const bool was_near = std::exchange(tablet.pen, pen).is_near;
    tablet.position = {LOWORD(lparam), HIWORD(lparam)};
    HWND receiver = tablet.receiver;
    const uint32_t owner = window_id(tablet.owner);
    lock.unlock();
    // wintab32.dll fetches the packet during each of these messages, and queues it.
    if (was_near != pen.is_near) {
        tablet.serial++;
        send_message(receiver, WT_PROXIMITY, owner, MAKELPARAM(pen.is_near, TRUE));
    }
    if (pen.is_near)
        send_message(receiver, WT_PACKET, ++tablet.serial, static_cast<LPARAM>(owner));
}

bool open_tablet(HWND receiver)
{
    const std::lock_guard lock{process().tablet.mutex};
    process().tablet.receiver = receiver;
    return traits_in(server().status().input_devices) & trait::pen;
}

void attach_to_tablet(HWND owner)
{
    Tablet &tablet = process().tablet;
    const std::lock_guard lock{tablet.mutex};
    std::erase(tablet.owners, owner);
    tablet.owners.push_back(owner);
}

winekms_pen_packet current_packet()
{
    Tablet &tablet = process().tablet;
    const std::lock_guard lock{tablet.mutex};
    const PenState pen = tablet.pen;
    const auto [azimuth, altitude] = azimuth_and_altitude(pen);
    return {
        .status = (pen.is_near ? 0U : TPS_PROXIMITY) | (pen.is_eraser ? TPS_INVERT : 0U),
        .time = NtGetTickCount(),
        .changed = packet_items,
        .serial = tablet.serial,
        .cursor = pen.is_eraser ? eraser_cursor : pen_cursor,
        .buttons = pen.buttons,
        .position = {tablet.position.x, tablet.position.y, 0},
        .pressure = {pen.pressure, 0},
        .orientation = {azimuth, pen.is_eraser ? -altitude : altitude, 0},
    };
}

} // namespace winekms
