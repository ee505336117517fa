#pragma once

#include "driver.hpp"

namespace winekms {

/// The body of the driver's thread in explorer.exe. It waits for that process to make the desktop window,
/// and then handles the server's events until the server has gone.
void serve_until_disconnected();

void add_desktop_entries(user_driver_funcs &funcs);

} // namespace winekms
