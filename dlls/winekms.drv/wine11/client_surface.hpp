// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "window/view.hpp"

namespace winekms {

using ClientSurface = Owned<client_surface, client_surface_release>;

/// Wraps a view in the client surface that win32u wants for OpenGL and Vulkan. The surface keeps the view
/// alive. Throws if memory is short.
ClientSurface make_client_surface(const std::shared_ptr<View> &view);

} // namespace winekms
