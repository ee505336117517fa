// SPDX-License-Identifier: LGPL-2.1-or-later

#include "scan/render_nodes.hpp"

#include "base/fd.hpp"
#include "base/log.hpp"
#include "base/owned.hpp"
#include "base/packages.hpp"
#include "base/text.hpp"
#include "scan/drm.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <fcntl.h>
#include <fmt/format.h>
#include <grp.h>
#include <sys/stat.h>
#include <virtgpu_drm.h>
#include <xf86drm.h>

namespace winekms {
namespace {

/// This asks the kernel, because for a GPU without 3D, Mesa would load its software renderer and LLVM.
bool can_do_3d(int fd, std::string_view driver)
{
    if (driver != "virtio_gpu")
        return driver != "vgem";
    uint64_t features = 0;
    drm_virtgpu_getparam request{VIRTGPU_PARAM_3D_FEATURES, reinterpret_cast<uintptr_t>(&features)};
    if (drmIoctl(fd, DRM_IOCTL_VIRTGPU_GETPARAM, &request) != 0)
        trace_failure(errno, "ask virtio_gpu whether it has 3D");
    return features != 0;
}

bool can_wait_for_timelines([[maybe_unused]] int fd)
{
#if WINEKMS_EXPLICIT_SYNC
    // Syncobj 0 never exists, so a kernel that has this ioctl (Linux 6.6 or later) answers ENOENT.
    return drm_capability(fd, DRM_CAP_SYNCOBJ_TIMELINE) && drmSyncobjEventfd(fd, 0, 0, -1, 0) != 0 &&
           errno == ENOENT;
#else
    return false;
#endif
}

void look_inside(RenderNode &node)
{
    const Fd device{open(node.path.c_str(), O_RDWR | O_CLOEXEC)};
    if (!device) {
        const int error = errno;
        node.denied = fmt::format("cannot open {}: {}", node.path, std::strerror(error));
        if (error == EACCES)
            node.denied += "; " + how_to_join(group_of(node.path, "render"));
        return;
    }
    const Owned<drmVersion, drmFreeVersion> version{drmGetVersion(device.get())};
    if (!version)
        trace_failure(errno, "read the driver's name of {}", node.path);
    node.driver = version ? printable(version->name) : "";
    node.has_3d = can_do_3d(device.get(), node.driver);
    node.has_explicit_sync = can_wait_for_timelines(device.get());
}

} // namespace

std::vector<RenderNode> find_render_nodes()
{
    std::array<drmDevicePtr, 64> devices{};
    const int result = drmGetDevices2(0, devices.data(), devices.size());
    if (result < 0)
        trace_failure(-result, "list the GPUs");
    const int count = std::clamp<int>(result, 0, devices.size());
    std::vector<RenderNode> nodes;
    for (const drmDevice *device : std::span{devices}.first(count)) {
        const auto path = [&](int kind) {
            return device->available_nodes & 1 << kind ? device->nodes[kind] : "";
        };
        if (struct stat status{}; stat(path(DRM_NODE_RENDER), &status) == 0)
            look_inside(
                nodes.emplace_back(RenderNode{path(DRM_NODE_RENDER), status.st_rdev, path(DRM_NODE_PRIMARY),
                                              device->bustype == DRM_BUS_PCI}));
    }
    drmFreeDevices(devices.data(), count);
    std::ranges::sort(nodes, {}, &RenderNode::number);
    return nodes;
}

std::string group_of(const std::string &path, const std::string &usual)
{
    struct stat status {};
    const group *entry = stat(path.c_str(), &status) == 0 ? getgrgid(status.st_gid) : nullptr;
    return entry && entry->gr_gid != 0 ? entry->gr_name : usual;
}

} // namespace winekms
