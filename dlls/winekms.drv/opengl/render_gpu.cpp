// SPDX-License-Identifier: LGPL-2.1-or-later

#include "opengl/render_gpu.hpp"

#include "base/file.hpp"
#include "display/adapters.hpp"
#include "opengl/egl.hpp"

#include <unistd.h>

namespace winekms {
namespace {

/// In sysfs. Empty for a software renderer.
std::filesystem::path egl_device()
{
    constexpr EGLint device_attribute = 0x322c;
    constexpr EGLint render_node_name = 0x3377;
    EGLBoolean (*query_display)(EGLDisplay, EGLint, void **) = egl().function("eglQueryDisplayAttribEXT");
    const char *(*query_device)(void *, EGLint) = egl().function("eglQueryDeviceStringEXT");
    void *device = nullptr;
    if (!query_display || !query_device || !query_display(egl().display, device_attribute, &device))
        return {};
    const char *node = query_device(device, render_node_name);
    return node ? "/sys/class/drm" / std::filesystem::path{node}.filename() / "device" : "";
}

} // namespace

uint64_t machine_memory()
{
    return static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

RenderGpu render_gpu()
{
    static const std::filesystem::path device = egl_device();
    const auto number = [](const char *file) {
        return std::strtoull(try_read_file(device / file).value_or("").c_str(), nullptr, 0);
    };
    const auto adapters = current_adapters();
    if (const Record &primary = adapters->shown.front()->record(); device.empty() || !number("vendor"))
        return {primary.pci, primary.description, !device.empty(), device.empty() ? machine_memory() : 0};

    const auto id = [&](const char *file) { return static_cast<uint16_t>(number(file)); };
    RenderGpu gpu{{id("vendor"), id("device"), id("subsystem_vendor"), id("subsystem_device"),
                   static_cast<uint8_t>(id("revision"))},
                  {},
                  true,
                  number("mem_info_vram_total")};
    for (const Device *shown : adapters->shown) {
        if (shown->record().pci.vendor == gpu.pci.vendor && shown->record().pci.device == gpu.pci.device)
            gpu.name = shown->record().description;
    }
    return gpu;
}

} // namespace winekms
