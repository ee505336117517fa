#pragma once

#include "driver.hpp"

namespace winekms {

void add_display_entries(user_driver_funcs &funcs);
void add_surface_entries(user_driver_funcs &funcs);

/// Makes win32u ask for the displays again.
void reread_displays();

} // namespace winekms
