// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "wine.hpp"

namespace winekms {

constexpr int tablet_extent = 0xffff;
/// Programs take a cursor's kind from its number, as Wacom counts them: the puck is 0.
constexpr uint32_t pen_cursor = 1;
constexpr uint32_t eraser_cursor = 2;
constexpr uint32_t packet_items = PK_CONTEXT | PK_STATUS | PK_TIME | PK_CHANGED | PK_SERIAL_NUMBER |
                                  PK_CURSOR | PK_BUTTONS | PK_X | PK_Y | PK_NORMAL_PRESSURE | PK_ORIENTATION;

/// The bytes of WTInfoW's answer; none for what the tablet lacks.
std::string tablet_info(UINT category, UINT index);

} // namespace winekms
