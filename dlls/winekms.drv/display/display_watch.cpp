// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/display_watch.hpp"

#include "base/text.hpp"
#include "display/changes.hpp"
#include "driver_policy/shown_records.hpp"
#include "input/pointer.hpp"
#include "window/following.hpp"
#include "window/placement.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

/// Writes the settings that ChangeDisplaySettings(NULL) restores without shims. Wine writes them only when
/// the desktop starts.
void write_registry_settings(const Adapters &adapters)
{
    for (size_t i = 0; i < adapters.shown.size(); i++) {
        DEVMODEW mode = to_win32(to_devmode(adapters.shown[i]->record().restored));
        std::u16string name = to_utf16(adapters.shown[i]->record().win_name);
        UNICODE_STRING counted = counted_string(name);
        NtUserChangeDisplaySettings(&counted, &mode, nullptr, CDS_UPDATEREGISTRY | CDS_NORESET, nullptr);
    }
}

bool changes_dpis(const Adapters &before, const Adapters &after)
{
    return before.dpis != after.dpis && (before.dpis.dpis_differ() || after.dpis.dpis_differ());
}

bool same_saved_settings(const Adapters &a, const Adapters &b)
{
    const auto saved = [](const Device *device) { return device->record().restored; };
    return same_order(a, b) && std::ranges::equal(a.shown, b.shown, {}, saved, saved);
}

} // namespace

void DisplayWatch::devices_changed(ChangeCause cause)
{
    const bool by_program = cause == ChangeCause::program;
    const auto before = std::exchange(known_, current_adapters());
    const Adapters &now = *known_;
    const std::vector<HWND> windows = windows_of_all_desktops();
    const auto tell_windows = [&](DpiStep step) {
        for (size_t i = 0; i < windows.size() && changes_dpis(*before, now); i++)
            post_dpi_step(windows[i], step);
    };
    tell_windows(DpiStep::hold);
    if (by_program && same_order(*before, now))
        read_changed_displays();
    else
        reload_displays();
    if (cause == ChangeCause::takeover || !same_saved_settings(*before, now))
        write_registry_settings(now);
    for (HWND window : windows)
        NtUserPostMessage(window, follow_message, layout_mark(now), 0);
    tell_windows(DpiStep::release);
    // win32u tells only the desktop of the program that made the change, which may be any of several.
    const std::vector<HWND> desktops = all_desktops();
    for (HWND desktop : desktops) {
        if (desktop != NtUserGetDesktopWindow() || (by_program && desktops.size() > 1))
            notify_of_change(desktop, now);
    }
    for (size_t i = 0; i < windows.size() && !by_program; i++)
        notify_of_change(windows[i], now);
    constexpr WPARAM device_nodes_changed = 7;
    const bool is_hotplug = !monitor_notices(before->snapshot.records, now.snapshot.records).empty();
    for (size_t i = 0; i < windows.size() && is_hotplug; i++)
        notify(windows[i], WM_DEVICECHANGE, device_nodes_changed, 0);
    if (before->dpis.enlarges() || now.dpis.enlarges())
        carry_pointer_over();
    keep_pointer_on_screen();
}

} // namespace winekms
