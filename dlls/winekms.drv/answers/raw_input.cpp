// SPDX-License-Identifier: LGPL-2.1-or-later

// Each mouse and keyboard as a raw-input device of its own.

#include "answers/answers.hpp"
#include "base/text.hpp"
#include "driver_policy/raw_devices.hpp"
#include "input/marks.hpp"
#include "window/stacking.hpp"

namespace winekms::answers {
namespace {

/// Wine's DirectInput takes a position in raw input for one in pixels.
bool is_read_by_direct_input()
{
    constexpr USHORT desktop_page = 1;
    constexpr USHORT mouse_usage = 2;
    std::array<RAWINPUTDEVICE, 32> wanted{};
    UINT count = wanted.size();
    NtUserGetRegisteredRawInputDevices(wanted.data(), &count, sizeof(RAWINPUTDEVICE));
    return std::ranges::any_of(wanted, [](const RAWINPUTDEVICE &each) {
        return each.usUsagePage == desktop_page && each.usUsage == mouse_usage && each.hwndTarget &&
               class_of(each.hwndTarget) == "DIEmWin";
    });
}

} // namespace

int raw_devices_of(RawType type, uint32_t *handles)
{
    const std::vector<RawDevice> devices = raw_devices(server().status().input_devices, type);
    std::ranges::transform(devices, handles, &RawDevice::handle);
    return static_cast<int>(devices.size());
}

int describe_raw_device(uint32_t handle, char16_t *name)
{
    const InputDeviceTable &table = server().status().input_devices;
    const RawDevice device = RawDevice::of_handle(handle);
    if (!device.is_in(table))
        return WINEKMS_NO_ANSWER;
    name[to_utf16(device.name(table)).copy(name, WINEKMS_TEXT_SIZE - 1)] = 0;
    return static_cast<int>(device.type);
}

int unmark_mouse(RAWMOUSE *mouse)
{
    const auto [id, aim] = read_mark(mouse->ulExtraInformation);
    if (id == no_device)
        return 0;
    mouse->ulExtraInformation = 0;
    if (aim && !is_read_by_direct_input()) {
        const auto adapters = current_adapters();
        const DpiMap &dpis = adapters->dpis;
        const auto [at, spans_desktop] = raw_position(*aim, dpis.on_desktop(Point{}).rect, dpis.bounds(0));
        mouse->usFlags = MOUSE_MOVE_ABSOLUTE | (spans_desktop ? MOUSE_VIRTUAL_DESKTOP : 0);
        mouse->lLastX = at.x;
        mouse->lLastY = at.y;
    }
    return static_cast<int>(RawDevice{id, RawType::mouse}.handle());
}

int unmark_key(RAWKEYBOARD *key)
{
    const DeviceId id = read_mark(key->ExtraInformation).id;
    if (id == no_device)
        return 0;
    key->ExtraInformation = 0;
    return static_cast<int>(RawDevice{id, RawType::keyboard}.handle());
}

} // namespace winekms::answers
