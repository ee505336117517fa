// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display/adapters.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "driver_policy/shown_records.hpp"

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
      chain(records_for_programs(snapshot.records)),
      dpis(snapshot.records, prefix_dpi())
{
    for (const Device &device : chain.devices()) {
        if (device.record().kind == RecordKind::display)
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
    const Device *device = chain.named(name ? name : u"");
    return device && device->record().kind == RecordKind::display ? *device : *shown.front();
}

bool same_order(const Adapters &a, const Adapters &b)
{
    const auto connector = [](const Device *device) { return device->record().connector; };
    return std::ranges::equal(a.shown, b.shown, {}, connector, connector);
}

std::shared_ptr<const Adapters> current_adapters()
{
    return process().adapters.get(server().status().devices_serial,
                                  [] { return std::make_shared<Adapters>(server().devices()); });
}

void report_own_change()
{
    server().send(winekms_displays_change_reported);
    server().flush();
}

std::shared_ptr<const Adapters> adapters_to_report()
{
    if (process().has_unreported_change.exchange(false))
        report_own_change();
    return current_adapters();
}

// A GPU that is new to the prefix may need a second report; see settle_device_keys().
void reload_displays()
{
    const auto adapters = current_adapters();
    report_displays();
    if (!adapters->reported)
        report_displays();
}

std::u16string session_object_path(std::string_view name)
{
    return to_utf16(R"(\Sessions\)" + std::to_string(NtCurrentTeb()->Peb->SessionId) +
                    R"(\BaseNamedObjects\)" + std::string{name});
}

DisplayRegistryLock::DisplayRegistryLock(std::string_view name)
{
    std::u16string path = session_object_path(name);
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

} // namespace winekms
