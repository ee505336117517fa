#pragma once

#include "window/view.hpp"

namespace winekms {

using ClientSurface = Owned<client_surface, client_surface_release>;

/// A view as win32u wants it for OpenGL and Vulkan, which keeps the view alive. Throws where memory is short.
ClientSurface make_client_surface(const std::shared_ptr<View> &view);

} // namespace winekms
