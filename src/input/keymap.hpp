// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/owned.hpp"
#include "protocol/key_table.hpp"

#include <xkbcommon/xkbcommon.h>

namespace winekms {

using XkbContext = Owned<xkb_context, xkb_context_unref>;
using XkbKeymap = Owned<xkb_keymap, xkb_keymap_unref>;
using XkbState = Owned<xkb_state, xkb_state_unref>;

/// XKB's key codes are evdev's plus this.
constexpr uint32_t xkb_offset = 8;

struct KeymapNames {
    std::string model, layout, variant, options;
};

/// From /etc/default/keyboard or /etc/vconsole.conf.
KeymapNames parse_keyboard_file(std::string_view contents);

/// The distribution's choice; empty where XKB_DEFAULT_LAYOUT overrides it, which libxkbcommon reads itself.
KeymapNames system_keymap_names();

/// Names that do not compile cost a warning, and give the US layout.
XkbKeymap compile_keymap(const KeymapNames &names);

/// The layout with one of Windows' numbers. Throws an InputError for one that XKB lacks.
XkbKeymap compile_windows_layout(uint16_t layout);
/// Windows' number for one layout of a keymap, or 0.
uint16_t windows_layout(xkb_keymap *keymap, xkb_layout_index_t layout);

/// One layout of a keymap in Win32's terms.
KeyTable make_key_table(xkb_keymap *keymap, xkb_layout_index_t layout);

} // namespace winekms
