// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"

namespace winekms {

void add_clipboard_entries(user_driver_funcs &funcs);

} // namespace winekms
