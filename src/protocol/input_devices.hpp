// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"

#include <array>
#include <atomic>
#include <cstdint>

namespace winekms {

/// A place in the InputDeviceTable.
using DeviceId = uint8_t;
/// For what the server makes itself.
constexpr DeviceId no_device = 0;

enum class Tool : uint32_t { mouse, finger, pen };

/// Bits that say what a device is. One device can be several things.
namespace trait {
constexpr uint32_t mouse = 1;
constexpr uint32_t absolute = 2; ///< a mouse whose raw input has positions, such as a light gun
constexpr uint32_t keys = 4;
constexpr uint32_t letters = 8; ///< a keyboard that a user can write on
constexpr uint32_t touch = 16;
constexpr uint32_t pen = 32;
} // namespace trait

struct InputDeviceEntry {
    std::atomic<uint32_t>
        traits; ///< 0 while the device is away. The other members are written before this one
    uint16_t vendor, product;
    uint32_t instance; ///< the same for this device on this port in every run
};

using InputDeviceTable = std::array<InputDeviceEntry, 256>;

/// The traits of all devices that are there.
inline uint32_t traits_in(const InputDeviceTable &table)
{
    uint32_t all = 0;
    for (const InputDeviceEntry &entry : table)
        all |= entry.traits;
    return all;
}

/// An event's device and time, in one word of the wire.
struct WireOrigin {
    static constexpr uint32_t time_mask = (1 << 22) - 1;

    static uint32_t milliseconds_of(Clock::time_point time)
    {
        return std::chrono::floor<std::chrono::milliseconds>(time.time_since_epoch()).count() & time_mask;
    }
    /// In milliseconds. It starts again at 0 after an hour.
    uint32_t age() const { return (milliseconds_of(Clock::now()) - milliseconds) & time_mask; }

    uint32_t device : 8 = no_device;
    Tool tool : 2 = Tool::mouse;
    uint32_t milliseconds : 22 = milliseconds_of(Clock::now());
};

} // namespace winekms
