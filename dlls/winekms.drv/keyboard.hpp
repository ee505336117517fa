#pragma once

#include "driver.hpp"

namespace winekms {

/// Answers Win32's questions about the layout from the server's KeyTable.
void add_keyboard_entries(user_driver_funcs &funcs);

} // namespace winekms
