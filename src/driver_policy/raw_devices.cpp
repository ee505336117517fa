// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/raw_devices.hpp"

#include <cstdio>

namespace winekms {
namespace {

/// Far above the handles that Wine gives its HID devices.
constexpr uint32_t first_handle = 0x4b0000;

} // namespace

RawDevice RawDevice::of_handle(uint32_t handle)
{
    const uint32_t number = handle - first_handle;
    if (number >= 2 * std::tuple_size_v<InputDeviceTable>)
        return {};
    return {static_cast<DeviceId>(number / 2), RawType{number % 2}};
}

uint32_t RawDevice::handle() const
{
    return first_handle + 2 * id + static_cast<uint32_t>(type);
}

bool RawDevice::is_in(const InputDeviceTable &table) const
{
    return table[id].traits & (type == RawType::mouse ? trait::mouse : trait::keys);
}

std::string RawDevice::name(const InputDeviceTable &table) const
{
    const char *interface = type == RawType::mouse ? "378de44c-56ef-11d1-bc8c-00a0c91405dd"
                                                   : "884b96c3-56ef-11d1-bc8c-00a0c91405dd";
    const InputDeviceEntry &entry = table[id];
    std::array<char, 100> text{};
    std::snprintf(text.data(), text.size(), R"(\\?\HID#VID_%04X&PID_%04X#7&%08x&0&%04u#{%s})", entry.vendor,
                  entry.product, entry.instance, static_cast<unsigned>(type), interface);
    return text.data();
}

std::vector<RawDevice> raw_devices(const InputDeviceTable &table, RawType type)
{
    std::vector<RawDevice> found;
    for (size_t id = 0; id < table.size(); id++) {
        if (const RawDevice device{static_cast<DeviceId>(id), type}; device.is_in(table))
            found.push_back(device);
    }
    return found;
}

RawPosition raw_position(Point position, const Rect &primary, const Rect &desktop)
{
    const bool spans_desktop = !primary.contains(position);
    const Rect &range = spans_desktop ? desktop : primary;
    const Point inside = range.nearest(position) - range.origin();
    const auto centre = [](int64_t pixel, int64_t length) {
        return static_cast<int32_t>((2 * pixel + 1) * 0x8000 / length);
    };
    return {{centre(inside.x, range.width), centre(inside.y, range.height)}, spans_desktop};
}

} // namespace winekms
