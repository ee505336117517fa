// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/key_table.hpp"

namespace winekms {

/// The keys of a PC keyboard with their scan codes and US virtual keys, and no symbols. The numeric
/// keypad precedes the keys that share its virtual keys, as MapVirtualKey expects.
std::vector<KeyEntry> pc_keyboard();

/// Whether a key's virtual key depends on the layout.
bool is_layout_key(const KeyEntry &key);

/// Gives each layout key the virtual key that Windows would, judging by its symbols.
void assign_virtual_keys(std::vector<KeyEntry> &keys);

} // namespace winekms
