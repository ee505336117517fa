#pragma once

#include "server/client_buffer.hpp"
#include "server/gpu_memory.hpp"

namespace winekms {

/// Offers linux-dmabuf, for buffers from this GPU. Only linear ones are taken, which any plane can show and
/// pixman understands. `device` must outlive every buffer.
void add_dmabuf_global(wl_display *display, RenderDevice &device);

/// Null for a wl_buffer of another kind.
std::shared_ptr<ClientBuffer> dmabuf_buffer(wl_resource *resource);

} // namespace winekms
