// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/helpers/text_entry.hpp"

namespace winekms {

/// Adds what the helpers need beyond surfaces. No other client sees or can bind these globals, since they let
/// one type, and read what is typed.
void add_helper_globals(wl_display *display, TextEntry &entry);

} // namespace winekms
