// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Under winex11, Wine's virtual desktop, `explorer /desktop=NAME,WxH`, is a window of that size. Here it
// fills the primary monitor, in a mode of that size. These functions run in the virtual desktop's
// explorer.exe.

#include "driver.hpp"

namespace winekms {

/// Makes this process's desktop a virtual desktop. Returns false if it is to behave like the ordinary
/// desktop.
bool open_virtual_desktop(Size size);
/// Call after each move of the desktop window: gives the background the window's size.
void follow_desktop_window(const Rect &rect);

} // namespace winekms
