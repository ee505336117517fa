/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Stands in for Wine 10's wine/vulkan.h, which Debian's source lacks. Its generator cannot read newer
 * registries, and the driver needs of it only what Khronos's own headers have. */
#include <vulkan/vulkan_core.h>

#include <vulkan/vulkan_win32.h>

/* For tables that the driver does not use. */
#define ALL_VK_DEVICE_FUNCS
#define ALL_VK_INSTANCE_FUNCS
