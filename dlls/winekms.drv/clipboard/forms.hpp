#pragma once

// Wine's clipboard, in the server's forms.

#include "driver.hpp"
#include "protocol/clip_form.hpp"

namespace winekms {

ClipForms forms_on_clipboard();

// These need the clipboard open, and throw what went wrong.

/// It waits for an owner that has put off making its data.
std::string read_form(ClipForm form);
/// Lists them, with their data put off until WM_RENDERFORMAT.
void promise_forms(ClipForms forms);

/// For WM_RENDERFORMAT.
void render_format(UINT format, const std::function<Answer(ClipForm)> &fetch);

} // namespace winekms
