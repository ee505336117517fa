// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The server's input devices, as raw input has them.

#include "base/geometry.hpp"
#include "protocol/input_devices.hpp"

#include <string>
#include <vector>

namespace winekms {

/// The numbers are RIM_TYPEMOUSE and RIM_TYPEKEYBOARD. A device that is both is two devices to Windows.
enum class RawType : uint32_t { mouse, keyboard };

struct RawDevice {
    DeviceId id = no_device;
    RawType type = RawType::mouse;

    /// Gives `no_device` for a handle of Wine's.
    static RawDevice of_handle(uint32_t handle);
    uint32_t handle() const;
    bool is_in(const InputDeviceTable &table) const;
    /// The path of its interface, in the form that a USB device has on Windows.
    std::string name(const InputDeviceTable &table) const;
};

/// Those that are there.
std::vector<RawDevice> raw_devices(const InputDeviceTable &table, RawType type);

struct RawPosition {
    Point at;           ///< from 0 to 65535
    bool spans_desktop; ///< else it spans the primary monitor
};
RawPosition raw_position(Point position, const Rect &primary, const Rect &desktop);

} // namespace winekms
