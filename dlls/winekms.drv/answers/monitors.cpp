// SPDX-License-Identifier: LGPL-2.1-or-later

// The physical monitors and the GPU.

#include "answers/answers.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "driver_policy/mccs.hpp"
#include "opengl/render_gpu.hpp"
#include "protocol/controls.hpp"

#include <cmath>

namespace winekms::answers {
namespace {

constexpr uint32_t no_i2c = 0xc0262580;
constexpr uint32_t no_such_control = 0xc0262584;
constexpr uint32_t no_such_monitor = 0xc026258c;

int handle_of(const Record &record)
{
    return static_cast<int>(stable_hash(record.connector) % INT32_MAX + 1);
}

/// Runs `work` with the monitor's record, and gives Windows' error for what goes wrong.
uint32_t with_monitor(int handle, const std::function<void(const Record &)> &work)
try {
    const auto adapters = current_adapters();
    for (const Device *device : adapters->shown) {
        if (const Record &record = device->record(); record.current && handle_of(record) == handle) {
            work(record);
            return 0;
        }
    }
    return no_such_monitor;
} catch (const InputError &) {
    return no_such_control;
} catch (const Error &error) {
    TRACE("%s\n", error.what());
    return no_i2c;
}

std::string capabilities_of(const Record &record)
{
    return std::string{server().call(winekms_displays_list_controls, record.connector.c_str()).data.view()};
}

} // namespace

bool describe_monitor(int source, winekms_monitor *monitor)
{
    const auto adapters = current_adapters();
    const Record *record = attached(*adapters, source);
    if (!record || !record->monitor)
        return false;
    const Size size = record->monitor->size_mm.rotated(record->rotation);
    const EdidColor &color = record->monitor->color;
    *monitor = {{size.width, size.height},
                {},
                {color.min_luminance, color.max_luminance, color.max_full_frame_luminance}};
    std::memcpy(monitor->chromaticities, color.chromaticities.data(), sizeof(monitor->chromaticities));
    return true;
}

bool describe_gpu(winekms_gpu *gpu)
try {
    const RenderGpu found = render_gpu();
    const PciId &pci = found.pci;
    *gpu = {found.memory, pci.vendor, pci.device, UINT{pci.subsystem_device} << 16 | pci.subsystem_vendor,
            pci.revision};
    found.name.copy(gpu->name, sizeof(gpu->name) - 1);
    return true;
} catch (const Error &) {
    return false; // there is no OpenGL, as the driver has said when wined3d asked for it
}

int physical_monitor(int source, uint32_t index, char16_t *name)
{
    const auto adapters = current_adapters();
    if (!attached(*adapters, source) || index >= adapters->shown[source]->monitors().size())
        return 0;
    const Device &device = *adapters->shown[source];
    if (name)
        std::ranges::copy(device.entries()[index + 1].front().DeviceString, name);
    return handle_of(*device.monitors()[index]);
}

uint32_t get_control(int monitor, uint8_t code, uint32_t *current, uint32_t *maximum)
{
    return with_monitor(monitor, [&](const Record &record) {
        const Answer answer = server().call(winekms_displays_get_control, record.connector.c_str(), code);
        *current = answer.array<ControlValue>().at(0).current;
        *maximum = answer.array<ControlValue>().at(0).maximum;
    });
}

uint32_t set_control(int monitor, uint8_t code, uint32_t value)
{
    return with_monitor(monitor, [&](const Record &record) {
        server().call(winekms_displays_set_control, record.connector.c_str(), code, value);
    });
}

uint32_t list_controls(int monitor, char *text, uint32_t room, uint32_t *size)
{
    return with_monitor(monitor, [&](const Record &record) {
        const std::string whole = capabilities_of(record);
        *size = whole.size() + 1;
        if (*size <= room)
            std::copy_n(whole.c_str(), *size, text);
    });
}

uint32_t monitor_capabilities(int monitor, uint32_t *controls, uint32_t *temperatures)
{
    return with_monitor(monitor, [&](const Record &record) {
        const MonitorCapabilities found = parse_capabilities(capabilities_of(record));
        *controls = found.controls;
        *temperatures = found.color_temperatures;
    });
}

uint32_t monitor_timing(int monitor, uint32_t *numbers)
{
    return with_monitor(monitor, [&](const Record &record) {
        const Mode &timing = record.current.value().timing;
        numbers[0] = std::lround(timing.clock * 1000.0 / timing.htotal);
        numbers[1] = timing.hz();
        numbers[2] =
            (timing.flags & Mode::positive_hsync ? 2 : 0) | (timing.flags & Mode::positive_vsync ? 1 : 0);
    });
}

} // namespace winekms::answers
