// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/chain.hpp"

namespace winekms {

/// EnumDisplayDevicesW. `name` is empty for adapters.
bool enum_display_devices(const Chain &chain, std::u16string_view name, uint32_t index,
                          WINEKMS_DISPLAY_DEVICEW &info, uint32_t flags);

/// EnumDisplaySettingsExW. `name` is empty for the primary.
bool enum_display_settings(const Chain &chain, std::u16string_view name, uint32_t index,
                           WINEKMS_DEVMODEW &mode, uint32_t flags);

} // namespace winekms
