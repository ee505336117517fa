// SPDX-License-Identifier: LGPL-2.1-or-later

#include <winekms/winekms.h>

#include "base/error.hpp"
#include "client/connection.hpp"
#include "devices/enumerate.hpp"
#include "devices/records.hpp"
#include "scan/scan.hpp"
#include "topology/made_up.hpp"
#include "topology/topology_file.hpp"

using namespace winekms;

struct winekms_devices {
    Chain chain;
};

namespace {

thread_local std::string last_error;

template <typename GetRecords>
winekms_devices *open_with(GetRecords get_records) noexcept
{
    try {
        return new winekms_devices{Chain{get_records()}};
    } catch (const std::exception &error) {
        last_error = error.what();
        return nullptr;
    }
}

Records records_of(Topology topology, const char *config_path)
{
    const Config config = load_config(config_path ? config_path : "");
    return make_records(initial_displays(std::move(topology), config), config);
}

template <typename Ask>
int answer(Ask ask) noexcept
{
    try {
        return ask();
    } catch (const std::exception &) {
        return 0;
    }
}

} // namespace

winekms_devices *winekms_open(const char *config)
{
    return open_with([&] {
        const auto server = Connection::open();
        return server ? server->devices().records : records_of(scan_topology(), config);
    });
}

winekms_devices *winekms_open_topology(const char *path, const char *config)
{
    return open_with([&] {
        if (!path)
            throw InputError("the topology's path is null");
        return records_of(load_topology(path), config);
    });
}

winekms_devices *winekms_open_monitors(const char *const *specs, size_t count, const char *config)
{
    return open_with([&] {
        if (count && (!specs || std::find(specs, specs + count, nullptr) != specs + count))
            throw InputError("a monitor's spec is null");
        return records_of(made_up_topology({specs, specs + count}), config);
    });
}

void winekms_close(winekms_devices *devices)
{
    delete devices;
}

const char *winekms_last_error(void)
{
    return last_error.c_str();
}

const WINEKMS_GRAPHICS_DEVICE *winekms_first_device(const winekms_devices *devices)
{
    return devices ? devices->chain.head() : nullptr;
}

int winekms_enum_display_devices(const winekms_devices *devices, const char16_t *name, uint32_t index,
                                 WINEKMS_DISPLAY_DEVICEW *info, uint32_t flags)
{
    return answer([&] {
        return devices && info &&
               enum_display_devices(devices->chain, name ? name : u"", index, *info, flags);
    });
}

int winekms_enum_display_settings(const winekms_devices *devices, const char16_t *name, uint32_t index,
                                  WINEKMS_DEVMODEW *mode, uint32_t flags)
{
    return answer([&] {
        return devices && mode &&
               enum_display_settings(devices->chain, name ? name : u"", index, *mode, flags);
    });
}
