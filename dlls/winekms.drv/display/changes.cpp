// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/changes.hpp"

#include "driver_policy/win32_change.hpp"

namespace winekms {
namespace {

/// While make_change() is inside win32u.
struct Passing {
    const Change *change;
    Outcome outcome = Outcome::failed;
    bool holds_report = false;
};
thread_local Passing *passing = nullptr;

Outcome send(const Change &change)
{
    const bool applies = change.step == Change::Step::apply;
    const bool had_temporary_mode = process().has_temporary_mode;
    if (applies) { // before another thread can hear of the change
        process().has_temporary_mode = change.lifetime == Change::Lifetime::client;
        process().mode_changes++;
    }
    try {
        server().change(change);
        return Outcome::done;
    } catch (const Error &refusal) {
        TRACE("refused: %s\n", refusal.what());
        process().mode_changes -= applies;
        process().has_temporary_mode = had_temporary_mode;
        return dynamic_cast<const InputError *>(&refusal) || !applies ? Outcome::refused : Outcome::failed;
    }
}

// The desktop process writes the displays again when it hears of a new order. Wine 10 clears away absent GPUs
// outside its mutex, and would delete one that the other process is in the middle of writing. So that news
// waits until win32u has finished here.
Outcome send_own(Passing &own)
{
    const auto before = current_adapters();
    own.outcome = send(*own.change);
    own.holds_report = own.outcome == Outcome::done && !same_order(*before, *current_adapters());
    if (own.outcome == Outcome::done && !own.holds_report)
        process().has_unreported_change = true;
    return own.outcome;
}

/// Does what win32u would have done after the driver's entry.
void send_past_win32u(Passing &own)
{
    if (send_own(own) != Outcome::done)
        return;
    reload_displays();
    notify_of_change(HWND_BROADCAST, *current_adapters());
}

} // namespace

LONG as_disp_change(Outcome outcome)
{
    return outcome == Outcome::done      ? DISP_CHANGE_SUCCESSFUL
           : outcome == Outcome::refused ? DISP_CHANGE_BADMODE
                                         : DISP_CHANGE_FAILED;
}

void notify_of_change(HWND window, const Adapters &now)
{
    const DisplaySetting primary = now.shown.front()->record().current.value_or(DisplaySetting{});
    notify(window, WM_DISPLAYCHANGE, primary.bpp, MAKELPARAM(primary.rect.width, primary.rect.height));
}

// win32u reads the displays again, frees the pointer and tells the windows only at the end of a change of its
// own. So it is asked to restore the saved settings, and the driver's entry sends `change` in their place. It
// does not get that far while a new monitor has no saved settings, or with winex11's EmulateModeset.
Outcome make_change(const Change &change)
{
    if (change.step != Change::Step::apply)
        return send(change);
    Passing own{&change};
    passing = &own;
    NtUserChangeDisplaySettings(nullptr, nullptr, nullptr, 0, nullptr);
    if (std::exchange(passing, nullptr))
        send_past_win32u(own);
    if (own.holds_report)
        report_own_change();
    return own.outcome;
}

LONG change_display_settings(DEVMODEW *displays, const WCHAR * /*primary*/, HWND /*window*/, DWORD flags,
                             void * /*parameters*/)
{
    return or_else<LONG>(DISP_CHANGE_FAILED, [&]() -> LONG {
        if (Passing *own = std::exchange(passing, nullptr))
            return as_disp_change(send_own(*own));
        const auto adapters = current_adapters();
        std::vector<WantedDisplay> wanted;
        for (const DEVMODEW *mode = displays; mode->dmSize; mode++) {
            // win32u's list is out of date for a moment after a hotplug.
            if (wanted.size() == adapters->shown.size())
                return DISP_CHANGE_FAILED;
            wanted.push_back({&adapters->named(mode->dmDeviceName).record(), from_win32(*mode)});
        }
        const Outcome outcome = send(change_from_wine(adapters->chain, wanted, flags));
        if (outcome == Outcome::done)
            process().has_unreported_change = true;
        return as_disp_change(outcome);
    });
}

} // namespace winekms
