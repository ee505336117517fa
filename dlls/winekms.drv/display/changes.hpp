// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display/adapters.hpp"
#include "layout/request.hpp"

namespace winekms {

enum class Outcome { done, refused, failed };

/// Has the server carry out a program's change. If that changes the displays, win32u has the new ones on
/// return, and this desktop's windows have been sent their WM_DISPLAYCHANGE.
Outcome make_change(const Change &change);

/// Does not wait for the window: a busy program would hold up all input, and lose the message.
void notify_of_change(HWND window, const Adapters &now);

LONG as_disp_change(Outcome outcome);

/// pChangeDisplaySettings.
LONG change_display_settings(DEVMODEW *displays, const WCHAR *primary, HWND window, DWORD flags,
                             void *parameters);

} // namespace winekms
