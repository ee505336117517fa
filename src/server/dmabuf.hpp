#pragma once

#include "server/client_buffer.hpp"

#include <sys/types.h>

namespace winekms {

/// Offers linux-dmabuf, for buffers from this GPU. Only linear ones are taken, which any plane can show and
/// the processor can read. `device` must outlive the display's clients.
void add_dmabuf_global(wl_display *display, dev_t &device);

/// Null for a wl_buffer of another kind.
std::shared_ptr<ClientBuffer> dmabuf_buffer(wl_resource *resource);

} // namespace winekms
