// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/chain.hpp"

#include "base/text.hpp"

#include <cstddef>

namespace winekms {
namespace {

static_assert(sizeof(WINEKMS_DEVMODEW) == 220 && offsetof(WINEKMS_DEVMODEW, dmICMMethod) == 188);
static_assert(sizeof(WINEKMS_DISPLAY_DEVICEW) == 840);

#if UINTPTR_MAX == UINT32_MAX
#define AT(offset, field) static_assert(offsetof(WINEKMS_GRAPHICS_DEVICE, field) == (offset))
AT(0x00, szNtDeviceName);
AT(0x20, szWinDeviceName);
AT(0x40, pNextGraphicsDevice);
AT(0x44, pVgaDevice);
AT(0x48, DeviceObject);
AT(0x4C, pDeviceHandle);
AT(0x50, hkClassDriverConfig);
AT(0x54, StateFlags);
AT(0x58, cbdevmodeInfo);
AT(0x5C, devmodeInfo);
AT(0x60, cDevModes);
AT(0x64, pDevModeList);
AT(0x68, pDiplayDrivers);
AT(0x6C, pwszDescription);
AT(0x70, dwUnknown);
AT(0x74, pUnknown);
AT(0x78, FileObject);
AT(0x7C, ProtocolType);
#undef AT
#endif

/// Any value but 0 means remote; this is WTS_PROTOCOL_TYPE_RDP, the one that programs know.
constexpr uint32_t remote_protocol = 2;

WINEKMS_DEVMODEW listed_devmode(const DisplaySetting &setting)
{
    constexpr uint16_t spec_version = 0x0401;
    WINEKMS_DEVMODEW mode{};
    copy_string(mode.dmDeviceName, u"winekms");
    mode.dmSpecVersion = mode.dmDriverVersion = spec_version;
    mode.dmSize = sizeof(mode);
    mode.dmFields = WINEKMS_DM_DISPLAYORIENTATION | WINEKMS_DM_BITSPERPEL | WINEKMS_DM_PELSWIDTH |
                    WINEKMS_DM_PELSHEIGHT | WINEKMS_DM_DISPLAYFLAGS | WINEKMS_DM_DISPLAYFREQUENCY;
    mode.dmDisplayOrientation = setting.rotation / 90;
    mode.dmBitsPerPel = setting.bpp;
    mode.dmPelsWidth = setting.rect.width;
    mode.dmPelsHeight = setting.rect.height;
    mode.dmDisplayFlags = setting.interlaced ? WINEKMS_DM_INTERLACED : 0;
    mode.dmDisplayFrequency = setting.hz;
    return mode;
}

} // namespace

WINEKMS_DEVMODEW to_devmode(const std::optional<DisplaySetting> &setting)
{
    const DisplaySetting known = setting.value_or(DisplaySetting{.bpp = 0});
    WINEKMS_DEVMODEW mode = listed_devmode(known);
    mode.dmFields |= WINEKMS_DM_POSITION;
    mode.dmPosition = {known.rect.x, known.rect.y};
    return mode;
}

WINEKMS_DEVMODEW current_devmode(const Record &record)
{
    return to_devmode(record.current.value_or(DisplaySetting{.bpp = 0, .rotation = record.rotation}));
}

Device::Device(Record source) : record_(std::move(source)), description_(to_utf16(record_.description))
{
    for (const std::string &driver : record_.drivers)
        drivers_ += to_utf16(driver) + u'\0';

    // Wine's order: depth down, size up, rate down, then orientation, and progressive before interlaced.
    const std::vector<ListedMode> &modes = record_.modes;
    devmodes_.reserve(modes.size() * 12);
    for (const int bpp : {32, 16, 8}) {
        for (auto first = modes.begin(), last = first; first != modes.end(); first = last) {
            last = std::find_if(first, modes.end(), [&](const ListedMode &m) {
                return m.size != first->size || m.hz != first->hz;
            });
            for (int rotation = 0; rotation < 360; rotation += 90) {
                for (auto mode = first; mode != last; ++mode) {
                    const Rect rect = Rect::of(mode->size.rotated(rotation));
                    devmodes_.push_back(listed_devmode({rect, bpp, mode->hz, rotation, mode->interlaced}));
                    entries_.push_back(
                        {(mode->raw ? WINEKMS_MODE_RAW : 0) | (mode->scaled ? WINEKMS_MODE_SCALED : 0),
                         &devmodes_.back()});
                }
            }
        }
    }

    copy_string(win32_.szNtDeviceName, to_utf16(record_.nt_name));
    copy_string(win32_.szWinDeviceName, to_utf16(record_.win_name));
    win32_.StateFlags = record_.state_flags;
    win32_.cbdevmodeInfo = devmodes_.size() * sizeof(WINEKMS_DEVMODEW);
    win32_.devmodeInfo = devmodes_.data();
    win32_.cDevModes = entries_.size();
    win32_.pDevModeList = entries_.data();
    win32_.pDiplayDrivers = drivers_.data();
    win32_.pwszDescription = description_.data();
    win32_.ProtocolType = record_.kind == RecordKind::mirroring_driver ? remote_protocol : 0;
}

bool Device::lists(const WINEKMS_DEVMODEENTRY &entry, uint32_t flags) const
{
    const uint32_t orientation = record_.rotation / 90;
    return (flags & WINEKMS_EDS_RAWMODE || !(entry.dwFlags & WINEKMS_MODE_RAW)) &&
           (flags & WINEKMS_EDS_ROTATEDMODE || entry.pdm->dmDisplayOrientation == orientation);
}

Chain::Chain(const Records &records)
{
    Device *previous = nullptr;
    Device *twin = nullptr;
    for (const Record &record : records) {
        Device &device = devices_.emplace_back(record);
        if (record.kind == RecordKind::vga_twin) {
            twin = &device;
            continue;
        }
        if (previous)
            previous->win32_.pNextGraphicsDevice = &device.win32_;
        previous = &device;
    }
    for (Device &device : devices_) {
        if (twin && device.record_.state_flags & WINEKMS_DISPLAY_DEVICE_VGA_COMPATIBLE) {
            device.win32_.pVgaDevice = &twin->win32_;
            if (&device != twin)
                twin->win32_.pNextGraphicsDevice = device.win32_.pNextGraphicsDevice;
        }
    }
}

const Device &Chain::primary() const
{
    return devices_.front().win32().StateFlags & WINEKMS_DISPLAY_DEVICE_PRIMARY_DEVICE ? devices_.front()
                                                                                       : devices_.back();
}

} // namespace winekms
