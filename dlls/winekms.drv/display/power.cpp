// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/power.hpp"

#include "input/pointer.hpp"
#include "window/stacking.hpp"

#include <set>

namespace winekms {

LRESULT system_command(WPARAM command, LPARAM lparam)
{
    log_errors([command] { note_system_command(command); });
    constexpr int power_on = -1;
    constexpr int low_power = 1;
    constexpr int power_off = 2;
    const int state = static_cast<int>(lparam);
    if ((command & 0xfff0) != SC_MONITORPOWER ||
        (state != power_on && state != low_power && state != power_off))
        return -1;
    log_errors([&] { server().call(winekms_displays_set_power, nullptr, state == power_on); });
    return 0;
}

void ask_for_execution_states()
{
    std::set<DWORD> asked;
    for (HWND window : windows_of_all_desktops()) {
        if (asked.insert(NtUserGetWindowThread(window, nullptr)).second)
            NtUserPostMessage(window, execution_state_message, 0, 0);
    }
}

// Wine only stores the last execution state, in each process, and tells no driver. A call without
// ES_CONTINUOUS reads that state: a continuous state stays, and any other is consumed, as a single reset of
// the idle timer should be.
void report_execution_state()
{
    EXECUTION_STATE state = 0;
    NtSetThreadExecutionState(0, &state);
    const bool is_initial = state & ES_USER_PRESENT;
    if (state & ES_DISPLAY_REQUIRED && !is_initial) {
        server().send(winekms_displays_keep_awake);
        server().flush();
    }
}

} // namespace winekms
