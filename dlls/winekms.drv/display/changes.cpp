// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/changes.hpp"

#include "display/adapters.hpp"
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
        if (applies)
            process().has_unreported_change = true;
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
    if (!same_order(*before, *current_adapters()))
        own.holds_report = process().has_unreported_change.exchange(false);
    return own.outcome;
}

} // namespace

LONG as_disp_change(Outcome outcome)
{
    return outcome == Outcome::done      ? DISP_CHANGE_SUCCESSFUL
           : outcome == Outcome::refused ? DISP_CHANGE_BADMODE
                                         : DISP_CHANGE_FAILED;
}

// win32u reads the displays again, frees the pointer and tells the windows only at the end of a change of its
// own. So it is asked for one that it cannot refuse, and the driver's entry sends `change` in its place.
Outcome make_change(const Change &change)
{
    if (change.step != Change::Step::apply)
        return send(change);
    Passing own{&change};
    passing = &own;
    NtUserChangeDisplaySettings(nullptr, nullptr, nullptr, 0, nullptr);
    passing = nullptr;
    if (own.holds_report) {
        process().has_unreported_change = true;
        adapters_to_report();
    }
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
        return as_disp_change(send(change_from_wine(adapters->chain, wanted, flags)));
    });
}

} // namespace winekms
