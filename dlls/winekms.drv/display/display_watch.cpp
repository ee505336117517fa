// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/display_watch.hpp"

#include "base/text.hpp"
#include "driver_policy/orientation.hpp"
#include "input/cursor.hpp"
#include "window/following.hpp"
#include "window/placement.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

/// The name that Wine gives to the `index`th adapter.
std::u16string adapter_name(size_t index)
{
    return to_utf16(R"(\\.\DISPLAY)" + std::to_string(index + 1));
}

std::optional<DisplaySetting> registry_setting(size_t index)
{
    DEVMODEW mode{};
    mode.dmSize = sizeof(mode);
    std::u16string name = adapter_name(index);
    UNICODE_STRING counted = counted_string(name);
    const bool found = NtUserEnumDisplaySettings(&counted, ENUM_REGISTRY_SETTINGS, &mode, 0);
    return found ? from_win32(mode) : std::nullopt;
}

/// False for a mode that win32u does not list.
bool write_registry_setting(size_t index, const std::optional<DisplaySetting> &setting)
{
    DEVMODEW mode = to_win32(to_devmode(setting));
    std::u16string name = adapter_name(index);
    UNICODE_STRING counted = counted_string(name);
    const LONG result =
        NtUserChangeDisplaySettings(&counted, &mode, nullptr, CDS_UPDATEREGISTRY | CDS_NORESET, nullptr);
    TRACE("saving the mode of display %zu gives %d\n", index + 1, static_cast<int>(result));
    return result == DISP_CHANGE_SUCCESSFUL;
}

/// Writes the settings that ChangeDisplaySettings(NULL) restores. Wine writes them only when the desktop
/// starts.
void write_registry_settings(const Adapters &adapters)
{
    for (size_t i = 0; i < adapters.shown.size(); i++)
        write_registry_setting(i, adapters.shown[i]->record().restored);
}

/// CDS_UPDATEREGISTRY saves the mode that win32u has chosen, which may be a decoy. False if win32u refuses a
/// correction.
bool correct_saved_orientations(const Adapters &adapters)
{
    bool written = true;
    for (size_t i = 0; i < adapters.shown.size(); i++) {
        const Record &record = adapters.shown[i]->record();
        const auto saved = record.current ? registry_setting(i) : std::nullopt;
        if (!saved || saved->rect.size() != record.current->rect.size() ||
            (!record.rotation && saved->hz != no_rate_hz))
            continue;
        DisplaySetting meant = as_meant(record, *saved, false);
        meant.hz = meant.hz ? meant.hz : record.current->hz;
        if (meant != saved)
            written &= write_registry_setting(i, meant);
    }
    return written;
}

/// Does not wait for the window: a busy program would hold up all input, and lose the message.
void notify_of_change(HWND window, const DisplaySetting &primary)
{
    notify(window, WM_DISPLAYCHANGE, primary.bpp, MAKELPARAM(primary.rect.width, primary.rect.height));
}

bool changes_dpis(const Adapters &before, const Adapters &after)
{
    return before.dpis != after.dpis &&
           !(before.dpis.is_plain(prefix_dpi()) && after.dpis.is_plain(prefix_dpi()));
}

bool same_order(const Adapters &a, const Adapters &b)
{
    const auto connector = [](const Device *device) { return device->record().connector; };
    return std::ranges::equal(a.shown, b.shown, {}, connector, connector);
}

bool same_saved_settings(const Adapters &a, const Adapters &b)
{
    const auto saved = [](const Device *device) { return device->record().restored; };
    return same_order(a, b) && std::ranges::equal(a.shown, b.shown, {}, saved, saved);
}

} // namespace

// A CDS_NORESET batch ends in a call that names no display and has no flags, so only Wine's registry shows
// that it was meant to last. Wine 10 also moves the batch so that the old primary keeps the origin.
void DisplayWatch::follow_registry(const Adapters &adapters) const
{
    const auto primary = registry_setting(0);
    const Record *at_origin = nullptr;
    for (size_t i = 0; i < adapters.shown.size(); i++) {
        auto setting = registry_setting(i);
        if (setting && setting->rect.origin() == Point{} && !at_origin)
            at_origin = &adapters.shown[i]->record();
        if (setting && primary)
            setting->rect = setting->rect - primary->rect.origin();
        if (setting != adapters.shown[i]->record().current)
            return;
    }
    if (at_origin)
        winekms_desktop_registry_matches(desktop_, adapters.snapshot.serial, at_origin->connector.c_str());
}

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
    if (by_program && same_order(*before, now)) {
        read_changed_displays();
        // The change may have added its size to the list, and the program may not have told win32u yet.
        if (!correct_saved_orientations(now)) {
            reload_displays();
            correct_saved_orientations(now);
        }
        follow_registry(now);
    } else {
        reload_displays();
        // The registry may hold a CDS_NORESET batch, of which the server knows nothing yet.
        if (cause == ChangeCause::takeover || !same_saved_settings(*before, now))
            write_registry_settings(now);
    }
    for (HWND window : windows)
        NtUserPostMessage(window, follow_message, layout_mark(now), 0);
    tell_windows(DpiStep::release);
    const DisplaySetting primary = now.shown.front()->record().current.value_or(DisplaySetting{});
    // win32u tells only the desktop of the program that made the change, which may be any of several.
    const std::vector<HWND> desktops = all_desktops();
    for (HWND desktop : desktops) {
        if (desktop != NtUserGetDesktopWindow() || (by_program && desktops.size() > 1))
            notify_of_change(desktop, primary);
        if (changes_dpis(*before, now))
            post_dpi_step(desktop, DpiStep::check);
    }
    for (size_t i = 0; i < windows.size() && !by_program; i++)
        notify_of_change(windows[i], primary);
    keep_pointer_on_screen();
}

} // namespace winekms
