#pragma once

#include <cstdint>

/// Win32's virtual-key codes, as far as code here names them. Letters and digits are their ASCII capitals.
namespace winekms::vk {

enum : uint8_t {
    back = 0x08, tab = 0x09, clear = 0x0c, enter = 0x0d,
    shift = 0x10, control = 0x11, menu = 0x12, pause = 0x13, capital = 0x14, escape = 0x1b, space = 0x20,
    prior = 0x21, next, end, home, left, up, right, down,
    snapshot = 0x2c, insert, del,
    lwin = 0x5b, rwin, apps, sleep = 0x5f,
    numpad0 = 0x60, multiply = 0x6a, add, separator, subtract, decimal, divide, f1,
    numlock = 0x90, scroll,
    lshift = 0xa0, rshift, lcontrol, rcontrol, lmenu, rmenu,
    browser_back = 0xa6, browser_forward, browser_refresh, browser_stop, browser_search, browser_favorites,
    browser_home, volume_mute, volume_down, volume_up, media_next, media_previous, media_stop, media_play,
    oem_1 = 0xba, oem_plus, oem_comma, oem_minus, oem_period, oem_2, oem_3, abnt_c1,
    oem_4 = 0xdb, oem_5, oem_6, oem_7, oem_8, oem_102 = 0xe2,
};

} // namespace winekms::vk
