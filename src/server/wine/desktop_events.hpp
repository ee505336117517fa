// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"

#include <wayland-server-core.h>

namespace winekms {

/// Whether the event belongs to winekms_desktop. The others belong to winekms_input.
bool is_notice(const Event &event);

/// Puts the event on the wire. `to` must have the interface that is_notice() tells.
void send_event(wl_resource *to, const Event &event);

} // namespace winekms
