// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

/// Waits until this process has made the desktop window, and moves this thread to that desktop.
void join_desktop();

/// The bodies of the driver's two threads in explorer.exe, to run after join_desktop(). Each handles the
/// server's events until the server has gone. There are two threads because Wine 8 makes the sender of input
/// wait for programs' low-level hooks.
void serve_notices();
void serve_input();

void add_desktop_entries(user_driver_funcs &funcs);

} // namespace winekms
