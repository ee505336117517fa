// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/mccs.hpp"

#include "base/text.hpp"

#include <array>

namespace winekms {
namespace {

constexpr uint8_t color_preset = 0x14;
constexpr uint8_t preset_4000_k = 3;
constexpr uint8_t preset_11500_k = 10;

/// One control that stands for each flag.
constexpr std::array<std::pair<uint8_t, uint32_t>, 10> flags{{
    {0xb6, 0x1},   // the technology
    {0x10, 0x2},   // brightness
    {0x12, 0x4},   // contrast
    {0x16, 0x10},  // red gain
    {0x6c, 0x20},  // red drive
    {0x01, 0x40},  // degaussing
    {0x20, 0x80},  // horizontal position
    {0x22, 0x100}, // horizontal size
    {0x04, 0x400}, // the factory's settings
    {0x08, 0x800}, // the factory's colours
}};
constexpr uint32_t color_temperature_flag = 0x8;

} // namespace

MonitorCapabilities parse_capabilities(std::string_view text)
{
    constexpr std::string_view opening = "vcp(";
    const size_t start = lower_case(text).find(opening);
    MonitorCapabilities found;
    uint8_t control = 0;
    int depth = start == std::string_view::npos ? 0 : 1;
    for (size_t at = start + opening.size(); depth > 0 && at < text.size(); at++) {
        depth += (text[at] == '(') - (text[at] == ')');
        const auto number = to_number<uint8_t>(text.substr(at, 2), 16);
        if (!number)
            continue;
        at++;
        control = depth == 1 ? *number : control;
        for (const auto &[code, flag] : flags)
            found.controls |= code == control ? flag : 0;
        if (depth == 2 && control == color_preset && *number >= preset_4000_k && *number <= preset_11500_k) {
            found.controls |= color_temperature_flag;
            found.color_temperatures |= 1U << (*number - preset_4000_k);
        }
    }
    return found;
}

} // namespace winekms
