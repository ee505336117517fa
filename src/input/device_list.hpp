// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/input_devices.hpp"

#include <functional>
#include <string>
#include <vector>

namespace winekms {

struct DeviceInfo {
    std::string name;
    uint32_t traits = 0;
    std::string path; ///< udev's ID_PATH
    uint16_t vendor = 0, product = 0;
};

/// Numbers the input devices, and lists them for programs. A device that comes back gets its old number.
class DeviceList {
public:
    DeviceList(InputDeviceTable &table, std::function<void()> changed)
        : table_(table), changed_(std::move(changed))
    {
    }

    /// Gives `no_device` if the table is full.
    DeviceId add(const DeviceInfo &info);
    void remove(DeviceId id);
    /// For a device that turns out to be more than it seemed.
    void add_traits(DeviceId id, uint32_t traits);
    bool has(uint32_t trait) const { return traits_in(table_) & trait; }
    uint32_t traits_of(DeviceId id) const { return table_[id].traits; }

private:
    InputDeviceTable &table_;
    std::function<void()> changed_;
    std::vector<std::string> keys_{""}; ///< what tells each device from all others, by its number
};

} // namespace winekms
