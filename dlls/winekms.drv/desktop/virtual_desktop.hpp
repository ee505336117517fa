#pragma once

// Wine's virtual desktop, `explorer /desktop=NAME,WxH`, has a window of that size under winex11. Here it has
// the primary monitor, in a mode of that size. All of this runs in its explorer.exe.

#include "driver.hpp"

namespace winekms {

/// Makes this process's desktop a virtual one. False for one that is to be like the ordinary one.
bool open_virtual_desktop(Size size);
/// After each move of the desktop window: gives the monitor and the background its size.
void follow_desktop_window(const Rect &rect);

} // namespace winekms
