// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Input that programs make, through SendInput and its kin, wakes the monitors and keeps them awake. It goes
// straight to wineserver, where only a low-level hook sees it. A hook slows all input, so the desktop has one
// only while Status::watches_injection is set.

#include "driver.hpp"

namespace winekms {

/// On the desktop window's thread, which handles messages: installs the hooks if they are wanted.
void watch_injection();
/// On the input thread, before each event: removes the hooks if they are not wanted any more.
void stop_watching_injection();
/// Called by the hooks.
void input_injected();

} // namespace winekms
