// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Wine's clipboard, in the server's forms.

#include "driver.hpp"
#include "protocol/clip_form.hpp"

namespace winekms {

ClipForms forms_on_clipboard();

// These functions need the clipboard open, and throw on failure.

/// Waits for an owner that uses delayed rendering.
std::string read_form(ClipForm form);
/// Puts the forms on Wine's clipboard, with their data delayed until WM_RENDERFORMAT.
void promise_forms(ClipForms forms);

/// For WM_RENDERFORMAT.
void render_format(UINT format, const std::function<Answer(ClipForm)> &fetch);

} // namespace winekms
