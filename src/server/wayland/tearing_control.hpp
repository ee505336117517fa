// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/scene.hpp"

#include <wayland-server.h>

namespace winekms {

/// Offers tearing-control, by which Mesa's Vulkan tells of a swap chain without vertical sync.
void add_tearing_control(wl_display *display, Scene &scene);

} // namespace winekms
