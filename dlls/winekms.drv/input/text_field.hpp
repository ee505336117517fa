// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Tells the server where the focus and the caret are, for the on-screen keyboard and the input method.

#include "driver.hpp"

namespace winekms {

/// For this thread, now and once more a little later, since some toolkits move the caret only as they draw.
/// It costs nothing unless the server wants to know.
void report_text_field();
/// Where Wine's IME has the unfinished text, in a top-level window's screen coordinates. It stands in for a
/// caret.
void note_composition_place(HWND window, const Rect &rect);
/// For text_field_message: the later report.
void repeat_text_field();

} // namespace winekms
