// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

/// pWindowMessage: the driver's own messages, on the window's thread.
LRESULT window_message(HWND window, UINT message, WPARAM wparam, LPARAM lparam);

} // namespace winekms
