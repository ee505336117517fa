// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/chain.hpp"

namespace winekms {

/// EnumDisplayDevicesW. `name` is null for adapters.
bool enum_display_devices(const Chain &chain, const char16_t *name, uint32_t index,
                          WINEKMS_DISPLAY_DEVICEW &info, uint32_t flags);

/// EnumDisplaySettingsExW. `name` is null for the primary.
bool enum_display_settings(const Chain &chain, const char16_t *name, uint32_t index, WINEKMS_DEVMODEW &mode,
                           uint32_t flags);

/// An adapter's DISPLAY_DEVICE.DeviceID.
std::string device_id(const Record &record);

} // namespace winekms
