// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// FlashWindowEx. win32u only inverts the caption, once. Here the caption blinks, and a window that lacks the
// keyboard gets a button, which stays lit until the window has the keyboard.

#include "driver.hpp"

namespace winekms {

/// pFlashWindowEx.
void start_flash(const FLASHWINFO &request);
/// For flash_message.
void step_flash(HWND window);
/// After a window may have got the foreground.
void settle_flash(HWND window);

} // namespace winekms
