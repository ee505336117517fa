#pragma once

#include "driver.hpp"

namespace winekms {

/// The body of the driver's one thread. In the process that owns the desktop window it handles the
/// server's events; in any other it sleeps. It returns when the server has gone.
void serve_until_disconnected();

void add_desktop_entries(user_driver_funcs &funcs);

} // namespace winekms
