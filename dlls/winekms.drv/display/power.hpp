// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

/// pSysCommand: 0 for SC_MONITORPOWER, and -1 for what is left to Wine.
LRESULT system_command(WPARAM command, LPARAM lparam);

/// In the desktop process: has every program with a window call report_execution_state().
void ask_for_execution_states();
/// Tells the server if SetThreadExecutionState has asked for the display.
void report_execution_state();

} // namespace winekms
