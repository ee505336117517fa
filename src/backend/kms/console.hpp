// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string>

namespace winekms {

/// The node of the VT that has the screen, such as /dev/tty2; empty where there are no VTs.
std::string active_console();

/// Gives a VT its text, its keyboard and its switching back, for a seat manager that died before it could.
/// The kernel allows that to root, and to a process that was started on that VT.
void restore_console(const std::string &node);

} // namespace winekms
