// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Which Drawable and which pixel format a window or a device context has.

#include "opengl/drawable.hpp"

namespace winekms {

/// Made when first asked for. Null for a window without a pixel format.
std::shared_ptr<Drawable> drawable_of(HDC dc);
/// Null for a device context that is not a pbuffer's.
std::shared_ptr<Drawable> pbuffer_of(HDC dc);
/// Null if the window has no Drawable at present.
std::shared_ptr<Drawable> existing_drawable(HWND window);

WindowFormat window_format(HWND window);
void set_window_format(HWND window, const WindowFormat &format);

} // namespace winekms
