// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/mode.hpp"

#include <vector>

namespace winekms {

/// The timings in a text, as one tool or another prints them: an X11 modeline with or without its keyword and
/// its name, an xrandr command, a line of Xorg's or the kernel's log or of modetest, xorg.conf's Mode
/// section, or the three lines of `xrandr --verbose`. Headings around them are passed over. A text of
/// comments alone has none, and any other without one is an InputError.
std::vector<Mode> parse_modelines(std::string_view text);

} // namespace winekms
