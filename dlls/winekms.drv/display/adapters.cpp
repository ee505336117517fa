// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/adapters.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "driver_policy/orientation.hpp"
#include "driver_policy/win32_change.hpp"

#include <bit>

namespace winekms {
namespace {

/// Without DM_DISPLAYFLAGS in its fields, win32u takes a mode both with DM_INTERLACED and without.
void accept_either_scan(const ListedMode &listed, std::vector<DEVMODEW> &modes)
{
    for (DEVMODEW &mode : modes) {
        const DisplaySetting setting = from_win32(mode).value_or(DisplaySetting{});
        const Size size = setting.rect.size();
        if (setting.hz == listed.hz && !mode.dmDisplayFlags &&
            (size == listed.size || size == listed.size.rotated(90)))
            mode.dmFields &= ~DM_DISPLAYFLAGS;
    }
}

} // namespace

static_assert(sizeof(DEVMODEW) == sizeof(WINEKMS_DEVMODEW));

Adapters::Adapters(DeviceSnapshot from)
    : snapshot(std::move(from)),
      chain(snapshot.records),
      dpis(wine_has_monitor_dpis ? DpiMap{snapshot.records, prefix_dpi(), snapshot.is_spread} : DpiMap{})
{
    const RecordKind kind = chain.primary().record().kind;
    for (const Device &device : chain.devices()) {
        if (device.record().kind == kind)
            shown.push_back(&device);
    }
    for (const Device *device : shown) {
        const Record &record = device->record();
        TRACE("%s is %s, %s, with %zu modes\n", record.win_name.c_str(), record.connector.c_str(),
              record.current ? traced(record.current->rect) : "off", record.modes.size());
    }
}

const Device &Adapters::named(const WCHAR *name) const
{
    const std::string text = name ? to_utf8(std::u16string_view{name}) : "";
    for (const Device *device : shown) {
        if (equal_ignoring_case(device->record().win_name, text))
            return *device;
    }
    return *shown.front();
}

std::shared_ptr<const Adapters> current_adapters()
{
    return process().adapters.get(server().status().devices_serial,
                                  [] { return std::make_shared<Adapters>(server().devices()); });
}

std::shared_ptr<const Adapters> adapters_to_report()
{
    if (process().has_unreported_change.exchange(false)) {
        server().send(winekms_displays_change_reported);
        server().flush();
    }
    auto adapters = current_adapters();
    adapters->reported = true;
    return adapters;
}

DisplayRegistryLock::DisplayRegistryLock(std::string_view name)
{
    std::u16string path = to_utf16(R"(\Sessions\)" + std::to_string(NtCurrentTeb()->Peb->SessionId) +
                                   R"(\BaseNamedObjects\)" + std::string{name});
    UNICODE_STRING counted = counted_string(path);
    OBJECT_ATTRIBUTES object{.Length = sizeof(object), .ObjectName = &counted, .Attributes = OBJ_OPENIF};
    if (NtCreateMutant(&mutex_, MUTEX_ALL_ACCESS, &object, FALSE) < 0)
        throw Error("Wine's display mutex cannot be opened");
    NtWaitForSingleObject(mutex_, FALSE, nullptr);
}

DisplayRegistryLock::~DisplayRegistryLock()
{
    NtReleaseMutant(mutex_, nullptr);
    NtClose(mutex_);
}

DEVMODEW to_win32(const WINEKMS_DEVMODEW &mode)
{
    return std::bit_cast<DEVMODEW>(mode);
}

std::optional<DisplaySetting> from_win32(const DEVMODEW &mode)
{
    if (!mode.dmPelsWidth || !mode.dmPelsHeight)
        return std::nullopt;
    const auto number = [](DWORD value) { return static_cast<int32_t>(value); };
    return DisplaySetting{
        {mode.dmPosition.x, mode.dmPosition.y, number(mode.dmPelsWidth), number(mode.dmPelsHeight)},
        number(mode.dmBitsPerPel),
        number(mode.dmDisplayFrequency),
        number(mode.dmDisplayOrientation % 4 * 90),
        (mode.dmDisplayFlags & DM_INTERLACED) != 0};
}

std::vector<DEVMODEW> win32_modes(const Device &device)
{
    const Record &record = device.record();
    std::vector<DEVMODEW> modes;
    for (const WINEKMS_DEVMODEENTRY &entry : device.modes()) {
        DEVMODEW &mode = modes.emplace_back(to_win32(*entry.pdm));
        if (entry.dwFlags & WINEKMS_MODE_RAW)
            mode.dmDisplayFlags |= WINE_DM_UNSUPPORTED;
    }
    for (DisplaySetting decoy : decoy_modes(record)) {
        for (const int32_t bpp : {32, 16, 8}) {
            decoy.bpp = bpp;
            modes.emplace_back(to_win32(to_devmode(decoy))).dmFields &= ~DM_POSITION;
        }
    }
    for (const ListedMode &listed : record.modes) {
        if (listed.only_interlaced && !listed.raw)
            accept_either_scan(listed, modes);
    }
    if (modes.empty()) {
        // Enumeration would stop at an adapter without modes, so add a mode that only EDS_RAWMODE shows.
        modes.push_back(to_win32(to_devmode(DisplaySetting{.rect = {0, 0, 640, 480}, .hz = 60})));
        modes.back().dmDisplayFlags = WINE_DM_UNSUPPORTED;
    }
    return modes;
}

LONG change_display_settings(DEVMODEW *displays, const WCHAR * /*primary*/, HWND /*window*/, DWORD flags,
                             void * /*parameters*/)
{
    return or_else<LONG>(DISP_CHANGE_FAILED, [&] {
        const auto adapters = current_adapters();
        std::vector<WantedDisplay> wanted;
        for (const DEVMODEW *mode = displays; mode->dmSize; mode++) {
            // win32u's list is out of date for a moment after a hotplug.
            if (wanted.size() == adapters->shown.size())
                return DISP_CHANGE_FAILED;
            const Record &record = adapters->named(mode->dmDeviceName).record();
            const auto chosen = from_win32(*mode);
            const DisplaySetting setting =
                chosen ? as_meant(record, *chosen, flags & CDS_FULLSCREEN) : DisplaySetting{};
            wanted.push_back({&record, chosen ? std::optional{setting} : std::nullopt});
            TRACE("%s is to be %s, %d Hz, turned by %d, with flags %#x\n", debugstr_w(mode->dmDeviceName),
                  traced(setting.rect), setting.hz, setting.rotation, static_cast<unsigned>(flags));
        }
        const auto lifetime = flags & CDS_FULLSCREEN       ? Change::Lifetime::client
                              : flags & CDS_UPDATEREGISTRY ? Change::Lifetime::saved
                                                           : Change::Lifetime::dynamic;
        try {
            process().mode_changes++; // before another thread can hear of the change
            server().change(change_from_wine(wanted, lifetime, flags & CDS_SET_PRIMARY));
            process().has_unreported_change = true;
        } catch (const InputError &refusal) {
            TRACE("refused: %s\n", refusal.what());
            process().mode_changes--;
            return DISP_CHANGE_BADMODE;
        }
        return DISP_CHANGE_SUCCESSFUL;
    });
}

} // namespace winekms
