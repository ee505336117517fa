// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"
#include "protocol/blanks.hpp"
#include "protocol/input_devices.hpp"

#include <array>
#include <atomic>
#include <cstdint>

namespace winekms {

struct VulkanDevice {
    uint32_t vendor;
    uint32_t device;
    std::array<uint32_t, 4> address; ///< PCI domain, bus, device and function
    std::array<uint8_t, 16> uuid;
};

constexpr size_t most_vulkan_devices = 16;
constexpr size_t most_desktops = 32;

/// A piece of a top-level window in which 3D content shows.
struct ViewArea {
    uint32_t window;
    Rect rect;
};

/// Shared memory that the server writes and all clients read. The same in 32 and 64 bits.
struct Status {
    std::atomic<uint32_t> devices_serial;
    std::atomic<uint32_t> key_table_serial;
    std::atomic<uint32_t> input_serial;     ///< changes when wineserver has taken input
    std::atomic<uint32_t> views_serial;     ///< changes with the ViewAreas
    std::atomic<uint32_t> overdrawn_serial; ///< changes when GDI draws over a view
    std::atomic<uint32_t> cursor_owner;     ///< the client whose cursor shows
    std::atomic<uint32_t> caps_lock;
    std::atomic<uint32_t> num_lock;
    std::atomic<uint32_t>
        clipboard_news; ///< a new number for each change, and 0 once Wine's clipboard has it
    /// Input that programs make matters now: the monitors sleep or may go to sleep, and no device is in use.
    std::atomic<uint32_t> watches_injection;
    std::atomic<uint32_t> has_tray;
    std::atomic<uint32_t> multi_touch;
    std::atomic<uint32_t> wants_text_fields; ///< programs are to report their TextField
    std::atomic<int32_t> prefix_dpi;
    std::atomic<uint32_t> dpis_differ; ///< some monitor's DPI is not the prefix's
    /// The desktops' HWNDs, up to the first 0. The first has the input.
    std::array<std::atomic<uint32_t>, most_desktops> desktops;
    std::atomic<uint32_t> front_was_switched_to; ///< by SwitchDesktop
    std::atomic<uint32_t> has_virtual_desktop;
    std::atomic<uint32_t> vulkan_count; ///< 0 until a program uses Vulkan; the list never changes after
    std::array<VulkanDevice, most_vulkan_devices> vulkan_devices;
    std::atomic<uint32_t> is_verbose;
    std::atomic<uint32_t> all_asleep;
    std::atomic<uint32_t> noticed_serial; ///< the latest `devices_serial` whose monitors Wine's registry has
    std::atomic<uint32_t>
        notices_serial; ///< changes with the two above and `input_devices`, and can be waited for
    BlankTable blanks;
    InputDeviceTable input_devices;
};

/// The environment variable that holds the path of the server's socket.
constexpr const char *socket_variable = "WINEKMS_SOCKET";
/// At 0, programs get no shims.
constexpr const char *shims_variable = "WINEKMS_SHIMS";

} // namespace winekms
