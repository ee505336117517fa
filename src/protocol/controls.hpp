// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>

namespace winekms {

/// One of a monitor's own controls, which the VESA standard MCCS numbers and DDC/CI carries.
struct ControlValue {
    uint32_t current = 0;
    uint32_t maximum = 0;
};

constexpr uint8_t brightness_control = 0x10;

} // namespace winekms
