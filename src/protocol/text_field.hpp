// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

namespace winekms {

/// Where the keyboard's focus is, as its thread reports it. The same in 32 and 64 bits.
struct TextField {
    uint32_t thread = 0;            ///< Windows' id
    uint32_t window = 0;            ///< the top-level HWND; 0 if this thread does not have the keyboard
    uint32_t focus = 0;             ///< the HWND within that
    uint32_t is_editable = 0;       ///< it has a caret, and takes text
    uint32_t has_text_cursor = 0;   ///< it has no caret, as in Java, but the pointer is over text
    uint32_t takes_composition = 0; ///< its program allows an input method there
    uint32_t shows_composition = 0; ///< this Wine can show unfinished text in the program
    Rect area;                      ///< on the desktop
    Rect caret;                     ///< likewise; empty if unknown

    bool operator==(const TextField &) const = default;
};

} // namespace winekms
