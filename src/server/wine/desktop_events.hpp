// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"
#include "server/wine/notices.hpp"

#include <wayland-server-core.h>

namespace winekms {

/// Puts it on the wire, for a winekms_input.
void send_event(wl_resource *to, const InputEvent &event);
/// Likewise, for a winekms_desktop.
void send_event(wl_resource *to, const Notice &notice);

} // namespace winekms
