// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <string_view>

namespace winekms {

// Each parser throws an InputError that shows the right form.

/// X,Y; or X Y, as xdotool has it; or XxY, as xrandr has it.
Point parse_point(std::string_view text);

/// #RRGGBB, with or without the #, or R,G,B. The result is 0xRRGGBB.
uint32_t parse_colour(std::string_view text);

} // namespace winekms
