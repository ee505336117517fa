// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>
#include <string_view>

namespace winekms {

/// GetMonitorCapabilities's two answers.
struct MonitorCapabilities {
    uint32_t controls = 0;           ///< MC_CAPS_ flags
    uint32_t color_temperatures = 0; ///< MC_SUPPORTED_COLOR_TEMPERATURE_ flags
};

/// Reads a monitor's own text, such as "(type(lcd)vcp(10 12 14(05 08)))". Some leave out the spaces.
MonitorCapabilities parse_capabilities(std::string_view text);

} // namespace winekms
