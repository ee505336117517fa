// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "script/waits.hpp"

namespace winekms {

/// Returns when the window's thread has carried out the action, and the monitors show that. Throws if the
/// program has declined it, except for `close`, to which it may answer with a question. `rect` is for
/// WindowAction::place.
void carry_out(Observer &observer, const WindowInfo &window, WindowAction action, const Rect &rect,
               const Timeout &timeout);

} // namespace winekms
