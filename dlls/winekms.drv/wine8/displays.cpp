// SPDX-License-Identifier: LGPL-2.1-or-later

// The displays, as Wine 8 asks for them.

#include "display/changes.hpp"
#include "display/device_keys.hpp"
#include "driver_policy/vulkan_match.hpp"
#include "wine8/entries.hpp"

#include <bit>

namespace winekms {
namespace {

using namespace std::string_view_literals;

constexpr auto registry_lock_name = "display_device_init\0"sv; // Wine 8 includes the terminator

/// win32u asks for the displays on every query, without `force`. This flag makes the next answer a full one.
thread_local bool displays_stale = false;

/// The displays before this thread's mode change, until win32u has asked for them again.
thread_local std::shared_ptr<const Adapters> before_change;

/// win32u keeps each mode in a registry value of its own, and writing them is most of a mode change's cost.
/// win32u leaves the values alone for an adapter that is given no modes.
bool same_mode_lists(const Adapters &a, const Adapters &b)
{
    return std::ranges::equal(a.shown, b.shown, [](const Device *x, const Device *y) {
        return x->record().connector == y->record().connector && x->record().modes == y->record().modes &&
               x->record().rotation == y->record().rotation;
    });
}

LONG change_settings(DEVMODEW *displays, const WCHAR *primary, HWND window, DWORD flags, void *parameters)
{
    auto before = or_else<std::shared_ptr<const Adapters>>(nullptr, current_adapters);
    const LONG result = change_display_settings(displays, primary, window, flags, parameters);
    before_change = result == DISP_CHANGE_SUCCESSFUL ? std::move(before) : nullptr;
    return result;
}

void add_device(const gdi_device_manager &manager, const Device &device, bool with_modes, void *param)
{
    const Record &record = device.record();
    const gdi_adapter adapter{.state_flags = device.win32().StateFlags};
    manager.add_adapter(&adapter, param);

    for (const Record *shown_on : device.monitors()) {
        const RECT rect = to_win32(record.current.value_or(DisplaySetting{}).rect);
        Bytes edid = shown_on->monitor.value().edid;
        // Wine 8 would count an active mirror in SM_CMONITORS.
        const bool is_active = record.current && shown_on == &record;
        gdi_monitor monitor{
            .rc_monitor = rect,
            .rc_work = rect,
            .state_flags = DISPLAY_DEVICE_ATTACHED | (is_active ? DISPLAY_DEVICE_ACTIVE : 0U),
            .edid = edid.data(),
            .edid_len = static_cast<UINT>(edid.size()),
        };
        manager.add_monitor(&monitor, param);
    }

    for (const DEVMODEW &mode : with_modes ? win32_modes(device) : std::vector<DEVMODEW>{})
        manager.add_mode(&mode, param);
}

BOOL update_display_devices(const gdi_device_manager *manager, BOOL force, void *param)
{
    if (!std::exchange(displays_stale, false) && !force)
        return TRUE;
    return or_else<BOOL>(FALSE, [&] {
        const DisplayRegistryLock lock{registry_lock_name};
        const auto adapters = adapters_to_report();
        const auto before = std::exchange(before_change, nullptr);
        const bool with_modes = !before || !same_mode_lists(*before, *adapters);
        const Status &status = server().status();
        auto vulkan = match_vulkan_devices(adapters->snapshot.records,
                                           std::span{status.vulkan_devices}.first(status.vulkan_count));
        const Record *previous = nullptr;
        size_t gpus = 0;
        for (const Device *device : adapters->shown) {
            const Record &record = device->record();
            if (!previous || previous->gpu != record.gpu) {
                gdi_gpu gpu{
                    .vendor_id = record.pci.vendor,
                    .device_id = record.pci.device,
                    .subsys_id = UINT{record.pci.subsystem_device} << 16 | record.pci.subsystem_vendor,
                    .revision_id = record.pci.revision,
                    .vulkan_uuid = std::bit_cast<GUID>(vulkan[record.gpu].uuid),
                };
                copy_string(gpu.name, device->win32().pwszDescription);
                prepare_gpu_key(record, gpus++, gpu.subsys_id);
                manager->add_gpu(&gpu, param);
            }
            add_device(*manager, *device, with_modes, param);
            previous = &record;
        }
        adapters->reported = settle_device_keys(*adapters);
        return TRUE;
    });
}

BOOL get_current_display_settings(const WCHAR *name, BOOL /*is_primary*/, DEVMODEW *mode)
{
    return or_else<BOOL>(FALSE, [&] {
        const DEVMODEW current = to_win32(current_devmode(current_adapters()->named(name).record()));
        constexpr size_t first = offsetof(DEVMODEW, dmFields);
        std::memcpy(&mode->dmFields, &current.dmFields, offsetof(DEVMODEW, dmICMMethod) - first);
        return TRUE;
    });
}

INT get_display_depth(const WCHAR *name, BOOL /*is_primary*/)
{
    return or_else(
        32, [&] { return current_adapters()->named(name).record().current.value_or(DisplaySetting{}).bpp; });
}

void fit_desktop_window()
{
    log_errors(read_changed_displays);
    const Rect all = from_win32(NtUserGetVirtualScreenRect());
    NtUserSetWindowPos(NtUserGetDesktopWindow(), nullptr, all.x, all.y, all.width, all.height,
                       SWP_NOZORDER | SWP_NOACTIVATE | SWP_DEFERERASE);
    NtUserClipCursor(nullptr); // wineserver keeps the old desktop as the pointer's bounds
}

LRESULT desktop_window_proc(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_DISPLAYCHANGE)
        fit_desktop_window();
    return NtUserMessageCall(window, message, wparam, lparam, nullptr, NtUserDefWindowProc, FALSE);
}

} // namespace

// win32u looks at the registry's time of change before it takes this lock, and then reads every mode with a
// call of its own. Without the lock, each thread that asks during a change would read them all again.
void read_changed_displays()
{
    const DisplayRegistryLock lock{registry_lock_name};
    NtUserGetVirtualScreenRect();
}

void reread_displays()
{
    displays_stale = true;
    NtUserGetVirtualScreenRect();
}

void report_displays()
{
    reread_displays();
    // Only its own thread can move the desktop window.
    send_message(NtUserGetDesktopWindow(), WM_DISPLAYCHANGE);
}

void add_display_entries(user_driver_funcs &funcs)
{
    funcs.pUpdateDisplayDevices = update_display_devices;
    funcs.pChangeDisplaySettings = change_settings;
    funcs.pGetCurrentDisplaySettings = get_current_display_settings;
    funcs.pGetDisplayDepth = get_display_depth;
    funcs.pDesktopWindowProc = desktop_window_proc;
}

} // namespace winekms
