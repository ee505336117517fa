// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/wayland/client_buffer.hpp"

namespace winekms {

/// Makes the wl_buffer of a dma-buf, with a new id or, for 0, one of the server's. One that makes no sense
/// gets a fault, and shows as such; only a size past the limit is an Error.
wl_resource *make_gpu_buffer(wl_client *client, uint32_t id, std::shared_ptr<Dmabuf> dmabuf);

/// Fills in the fault of a dma-buf whose planes do not lie within their memory.
void check_planes(Dmabuf &dmabuf);

/// Null for a wl_buffer of another kind.
std::shared_ptr<ClientBuffer> gpu_buffer(wl_resource *resource);

} // namespace winekms
