// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

void add_d3dkmt_entries(gdi_dc_funcs &funcs);
void add_display_entries(user_driver_funcs &funcs);
void add_surface_entries(user_driver_funcs &funcs);

/// Makes win32u ask for the displays again.
void reread_displays();
/// Gives each GPU's registry key the UUID through which winevulkan finds a device's LUID.
void publish_vulkan_devices();

} // namespace winekms
