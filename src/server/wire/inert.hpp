// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <wayland-server-core.h>

namespace winekms {

/// Makes an object that accepts every request and does nothing, as do the objects made from it. It is for
/// what a client will not start without, and winekms has no use for.
wl_resource *make_inert(wl_client *client, const wl_interface &interface, int version, uint32_t id);

} // namespace winekms
