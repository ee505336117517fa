// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "vulkan/vulkan.hpp"

namespace winekms {

/// All of VK_KHR_win32_surface over the host's surfaces, for a Wine whose win32u leaves that to the driver.
const vulkan_funcs &vulkan_layer();

} // namespace winekms
