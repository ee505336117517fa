// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/helpers/text_entry.hpp"

namespace winekms {

/// Adds what the helpers need beyond surfaces.
void add_helper_globals(wl_display *display, TextEntry &entry);
/// No other client may see or bind those globals, since they let one type, and read what is typed.
bool is_withheld(const wl_global *global, const wl_client *client, const TextEntry &entry);

} // namespace winekms
