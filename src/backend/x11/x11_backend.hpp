// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"

namespace winekms {

/// Each lit monitor of `topology` as a window on the X server that DISPLAY names.
std::unique_ptr<Backend> make_x11_backend(wl_event_loop *loop, Topology topology, bool fullscreen);

} // namespace winekms
