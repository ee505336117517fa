// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/following.hpp"

#include "display/adapters.hpp"
#include "window/placement.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

SeenMonitors monitors_for(HWND window)
{
    const auto adapters = current_adapters();
    return seen_monitors(adapters->snapshot.records, adapters->dpis, window_dpi(window));
}

bool note(std::optional<Anchor> &anchor, const Rect &rect, const SeenMonitors &monitors)
{
    if (anchor)
        return anchor->note(rect, monitors);
    anchor.emplace(rect, monitors);
    return false;
}

/// Where a minimised or maximised window will be restored to.
Rect restored_rect(HWND window)
{
    WINDOWPLACEMENT placement{.length = sizeof(placement)};
    with_dpi(window_dpi(window), [&] { NtUserGetWindowPlacement(window, &placement); });
    return from_win32(placement.rcNormalPosition);
}

void set_restored_rect(HWND window, const Rect &rect)
{
    constexpr UINT no_show_command = ~0U; // every real one would show, hide or activate the window
    RECT wanted = to_win32(rect);
    with_dpi(window_dpi(window),
             [&] { NtUserSetInternalWindowPos(window, no_show_command, &wanted, nullptr); });
}

} // namespace

void note_place(HWND window)
{
    const DWORD style = style_of(window);
    const SeenMonitors monitors = monitors_for(window);
    WindowAnchors anchors = process().windows.get(window, &WindowRecord::anchors);
    if (!anchors.normal)
        anchors.mode_changes = process().mode_changes;
    if (!(style & WS_MAXIMIZE))
        anchors.maximized.reset();
    if (!(style & WS_MINIMIZE) &&
        note(style & WS_MAXIMIZE ? anchors.maximized : anchors.normal, own_rect(window), monitors))
        NtUserPostMessage(window, follow_message, layout_mark(*current_adapters()), 0);
    if (!anchors.normal)
        anchors.normal.emplace(restored_rect(window), monitors);
    process().windows.set(window, &WindowRecord::anchors, std::move(anchors));
}

bool is_maximized_top_level(HWND window)
{
    return (style_of(window) & (WS_MAXIMIZE | WS_MINIMIZE)) == WS_MAXIMIZE && is_top_level(window);
}

void zoom_restored_size(HWND window, Zoom zoom)
{
    const Rect rect = restored_rect(window);
    set_restored_rect(window, Rect::at(rect.origin(), zoom(rect.size())));
}

uint32_t layout_mark(const Adapters &adapters)
{
    uint32_t mark = 0;
    for (const SeenMonitor &each : seen_monitors(adapters.snapshot.records, adapters.dpis, default_dpi)) {
        for (const int32_t number :
             {each.rect.x, each.rect.y, each.pixels.width, each.pixels.height, each.zoom.to_dpi})
            mark = mark * 1'000'003 + number;
    }
    return mark;
}

void follow_monitor(HWND window, uint32_t mark)
{
    if (mark != layout_mark(*current_adapters()))
        return;
    WindowAnchors anchors = process().windows.get(window, &WindowRecord::anchors);
    const SeenMonitors monitors = monitors_for(window);
    const bool is_own_change =
        std::exchange(anchors.mode_changes, process().mode_changes) != process().mode_changes;
    if (!anchors.normal)
        return;

    const DWORD style = style_of(window);
    const bool is_normal = !(style & (WS_MINIMIZE | WS_MAXIMIZE));
    const Rect old_normal = is_normal ? own_rect(window) : restored_rect(window);
    // SetWindowPlacement changes the restored rectangle without a word to the driver.
    if (!is_normal)
        anchors.normal->note(old_normal, SeenMonitors{anchors.normal->followed()});
    const auto follow = [&](Anchor &anchor, const Rect &now, Anchor::Freedom freedom) {
        return anchor.followed() == monitors ? now : anchor.follow(monitors, freedom);
    };
    const Rect normal =
        follow(*anchors.normal, old_normal, {(style & WS_THICKFRAME) != 0, !is_own_change, !is_normal});
    const Anchor::Freedom maximized{.may_refill = !is_own_change || !process().has_temporary_mode};
    const Rect shown = is_normal           ? normal
                       : anchors.maximized ? follow(*anchors.maximized, own_rect(window), maximized)
                                           : own_rect(window);
    process().windows.set(window, &WindowRecord::anchors, std::move(anchors));

    if (!is_normal && normal != old_normal)
        set_restored_rect(window, normal);
    if (!(style & WS_MINIMIZE) && shown != own_rect(window))
        set_own_rect(window, shown);
}

void add_following_entries(user_driver_funcs &funcs)
{
    // `rect` is where the window is about to go, and the style is already the new one.
    funcs.pShowWindow = [](HWND window, INT /*command*/, RECT *rect, UINT /*flags*/) {
        log_errors([&] {
            std::optional<Anchor> normal = process().windows.get(window, &WindowRecord::anchors).normal;
            if (!normal || !is_maximized_top_level(window))
                return;
            const SeenMonitors monitors = monitors_for(window);
            const Rect fitted =
                fit_maximized(from_win32(*rect), current_adapters()->dpis, window_dpi(window));
            *rect = to_win32(on_monitor_of(normal->follow(monitors, {}), fitted, monitors));
        });
        return ~0U; // win32u does the rest as it would without a driver
    };
}

} // namespace winekms
