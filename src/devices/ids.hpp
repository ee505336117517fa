// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The ids and registry paths by which Windows names GPUs and monitors. Each stays the same for as long as the
// GPU stays in its slot, and the monitor on its connector.

#include "devices/record.hpp"

namespace winekms {

constexpr std::string_view monitor_class = "{4d36e96e-e325-11ce-bfc1-08002be10318}";
constexpr std::string_view monitor_interface = "{e6f07b5f-ee97-4a90-b076-33f57bf4eaa7}";

/// With capital letters, and at least that many digits.
std::string hex(uint64_t value, int digits);

/// An adapter's DISPLAY_DEVICE.DeviceID. Empty for a record without a GPU.
std::string device_id(const Record &record);
/// The GUID in an adapter's DISPLAY_DEVICE.DeviceKey.
std::string gpu_guid(const Record &record);
/// The low half of the GPU's LUID. The high half is 0.
uint32_t gpu_luid(const Record &record);

/// The monitor's key below Enum in the registry. The record must have a monitor.
std::string monitor_instance(const Record &record);
/// The path of a device's interface of this class.
std::string interface_path(std::string_view instance, std::string_view guid);
std::string monitor_path(const Record &record);

} // namespace winekms
