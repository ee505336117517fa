#pragma once

#include "driver.hpp"

namespace winekms {

/// Once for each thread: wineserver starts its key state with every lock off, whatever the keyboard shows.
void inherit_locks();

/// Answers Win32's questions about the layout from the server's KeyTable.
void add_keyboard_entries(user_driver_funcs &funcs);

} // namespace winekms
