// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "wgl/pixel_formats.hpp"

namespace winekms {

/// pwine_get_wgl_driver. `complete` fills in the entries whose form depends on Wine's version.
opengl_funcs *wgl_driver(void (*complete)(opengl_funcs &));

} // namespace winekms
