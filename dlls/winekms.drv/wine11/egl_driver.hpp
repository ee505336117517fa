// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "opengl/surface_format.hpp"

namespace winekms {

/// pOpenGLInit. `funcs` comes in as win32u's own EGL driver, and goes out as a copy of that driver whose
/// surfaces are on the server.
UINT init_opengl(UINT version, const opengl_funcs *host, const opengl_driver_funcs **funcs);

/// What win32u has given the driver, once, before any other call.
struct WineEgl {
    opengl_driver_funcs defaults;
    const egl_platform *platform;
};

inline WineEgl wine_egl;

/// For a valid number.
SurfaceFormat surface_format(int number);
void add_format_entries(opengl_driver_funcs &funcs);

} // namespace winekms
