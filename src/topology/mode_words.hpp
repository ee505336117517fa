// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/mode.hpp"

namespace winekms {

/// A mode as people type it and tools print it: `1920x1080@60`, `1920 × 1080, 59,94 Hz`, `1920x1080_60.00`,
/// `1080i50`.
ModeSpec parse_mode_spec(std::string_view text);

/// A size such as `640x480`, in the same spellings as a mode's.
Size parse_size(std::string_view text);

/// Whether `text` begins with a number, and does not end as a file's name does, so that a mistake in either
/// gets the right message.
bool looks_like_mode_spec(std::string_view text);

/// Degrees anticlockwise, from `90`, `-90`, `90°`, `90 cw`, or one of xrandr's words, such as `left`.
int parse_rotation(std::string_view text);

/// Dots per inch, from `144`, or from a scale as Windows shows it: `150%`.
int parse_dpi(std::string_view text);

} // namespace winekms
