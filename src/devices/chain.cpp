// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/chain.hpp"

#include "base/text.hpp"
#include "devices/ids.hpp"

#include <cmath>
#include <cstddef>
#include <map>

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

Device::Entry entry(const std::string &name, const std::string &text, uint32_t state_flags,
                    const std::array<std::string, 2> &ids, const std::string &key)
{
    Device::Entry both{};
    for (size_t i = 0; i < both.size(); i++) {
        both[i].StateFlags = state_flags;
        copy_string(both[i].DeviceName, to_utf16(name));
        copy_string(both[i].DeviceString, to_utf16(text));
        copy_string(both[i].DeviceID, to_utf16(ids[i]));
        copy_string(both[i].DeviceKey,
                    to_utf16(R"(\Registry\Machine\System\CurrentControlSet\Control\)" + key));
    }
    return both;
}

} // namespace

const ListedMode *find_listed(const Record &record, Size size, double rate, bool interlaced)
{
    const auto distance = [&](const ListedMode &mode) {
        return std::tuple{mode.hz != rate, std::abs(mode.timing.rate() - rate), std::abs(mode.hz - rate)};
    };
    const ListedMode *best = nullptr;
    for (const ListedMode &mode : record.modes) {
        const double exact = mode.timing.rate();
        const bool is_near = mode.hz == rate || std::abs(exact - rate) < 0.5 || std::floor(exact) == rate;
        const bool right_scan = interlaced ? mode.timing.interlaced() : !mode.interlaced;
        if (mode.size == size && is_near && right_scan && (!best || distance(mode) < distance(*best)))
            best = &mode;
    }
    return best;
}

WINEKMS_DEVMODEW to_devmode(const std::optional<DisplaySetting> &setting)
{
    const DisplaySetting known = setting && !setting->is_mirror ? *setting : DisplaySetting{.bpp = 0};
    WINEKMS_DEVMODEW mode = listed_devmode(known);
    mode.dmFields |= WINEKMS_DM_POSITION;
    mode.dmPosition = {known.rect.x, known.rect.y};
    if (known.has_chosen_scaling && (known.scaling == Scaling::stretch || known.scaling == Scaling::center)) {
        mode.dmFields |= WINEKMS_DM_DISPLAYFIXEDOUTPUT;
        mode.dmDisplayFixedOutput =
            known.scaling == Scaling::stretch ? WINEKMS_DMDFO_STRETCH : WINEKMS_DMDFO_CENTER;
    }
    return mode;
}

WINEKMS_DEVMODEW current_devmode(const Record &record)
{
    return to_devmode(record.is_attached() ? record.current
                                           : DisplaySetting{.bpp = 0, .rotation = record.rotation});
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
    describe_devices();
}

void Chain::describe_devices()
{
    std::map<std::string, size_t> displays_on_gpu;
    size_t monitor_count = 0;
    for (Device &device : devices_) {
        const Record &record = device.record_;
        if (!record.enumerated())
            continue;
        if (record.monitor && &leader_of(record) == &record)
            device.monitors_.push_back(&record);
        for (const Device &other : devices_) {
            if (&other != &device && &leader_of(other.record_) == &record)
                device.monitors_.push_back(&other.record_);
        }
        device.described_.push_back(
            entry(record.win_name, record.description, record.state_flags, {device_id(record), ""},
                  R"(Video\)" + gpu_guid(record) + "\\" + hex(displays_on_gpu[record.gpu]++, 4)));
        for (const Record *shown_on : device.monitors_) {
            const MonitorRecord &monitor = shown_on->monitor.value();
            const std::string driver = std::string{monitor_class} + "\\" + hex(monitor_count++, 4);
            device.described_.push_back(entry(
                record.win_name + R"(\Monitor)" + std::to_string(device.described_.size() - 1), monitor.name,
                WINEKMS_DISPLAY_DEVICE_ATTACHED | (record.current ? WINEKMS_DISPLAY_DEVICE_ACTIVE : 0),
                {R"(MONITOR\)" + monitor.pnp_id + "\\" + driver, monitor_path(*shown_on)},
                R"(Class\)" + driver));
        }
    }
}

const Device *Chain::named(std::u16string_view name) const
{
    if (name.empty())
        return &primary();
    const auto capital = [](char16_t c) { return c >= u'a' && c <= u'z' ? c - u'a' + u'A' : int{c}; };
    for (const Device &device : devices_) {
        if (device.record_.enumerated() && std::ranges::equal(name, device.record_.win_name, {}, capital))
            return &device;
    }
    return nullptr;
}

const Record &Chain::leader_of(const Record &record) const
{
    if (!record.current || !record.current->is_mirror)
        return record;
    const auto leader = std::ranges::find_if(devices_, [&](const Device &device) {
        return device.record_.is_attached() && device.record_.current->rect == record.current->rect;
    });
    return leader == devices_.end() ? record : leader->record_;
}

const Device &Chain::primary() const
{
    return devices_.front().win32().StateFlags & WINEKMS_DISPLAY_DEVICE_PRIMARY_DEVICE ? devices_.front()
                                                                                       : devices_.back();
}

} // namespace winekms
