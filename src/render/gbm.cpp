// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/gbm.hpp"

#include "base/error.hpp"
#include "base/host_library.hpp"
#include "base/packages.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <gbm.h>

namespace winekms {
namespace {

struct GbmApi {
    HostLibrary library{"libgbm.so.1"};

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a member's name
#define WINEKMS_GBM(name) decltype(&gbm_##name) name = library["gbm_" #name]
    WINEKMS_GBM(bo_create);
    WINEKMS_GBM(bo_create_with_modifiers);
    WINEKMS_GBM(bo_destroy);
    WINEKMS_GBM(bo_get_fd_for_plane);
    WINEKMS_GBM(bo_get_modifier);
    WINEKMS_GBM(bo_get_offset);
    WINEKMS_GBM(bo_get_plane_count);
    WINEKMS_GBM(bo_get_stride_for_plane);
    WINEKMS_GBM(bo_import);
    WINEKMS_GBM(bo_map);
    WINEKMS_GBM(bo_unmap);
    WINEKMS_GBM(create_device);
    WINEKMS_GBM(device_destroy);
#undef WINEKMS_GBM
};

const GbmApi &libgbm()
{
    static const GbmApi api;
    return api;
}

gbm_bo *import_buffer(gbm_device *device, const Dmabuf &dmabuf)
{
    gbm_import_fd_modifier_data layout{
        .width = static_cast<uint32_t>(dmabuf.size.width),
        .height = static_cast<uint32_t>(dmabuf.size.height),
        .format = dmabuf.format.fourcc,
        .modifier = dmabuf.format.modifier,
    };
    for (const Dmabuf::Plane &plane : dmabuf.planes) {
        layout.fds[layout.num_fds] = plane.fd.get();
        layout.strides[layout.num_fds] = static_cast<int>(plane.stride);
        layout.offsets[layout.num_fds++] = static_cast<int>(plane.offset);
    }
    return libgbm().bo_import(device, GBM_BO_IMPORT_FD_MODIFIER, &layout, 0);
}

} // namespace

std::shared_ptr<GbmDevice> GbmDevice::open(const std::string &node)
{
    if (!libgbm().bo_get_fd_for_plane)
        throw Error("libgbm.so.1 is missing, or older than Mesa 21.1; " + how_to_install(Need::gbm));
    Fd fd{::open(node.c_str(), O_RDWR | O_CLOEXEC)};
    if (!fd)
        throw_errno("cannot open " + node);
    gbm_device *device = libgbm().create_device(fd.get());
    if (!device)
        throw Error("GBM has no driver for " + node + "; " + how_to_install(Need::gbm));
    return std::shared_ptr<GbmDevice>{new GbmDevice(std::move(fd), device)};
}

GbmDevice::~GbmDevice()
{
    libgbm().device_destroy(device_);
}

std::shared_ptr<Dmabuf> GbmDevice::allocate(Size size, const std::vector<uint64_t> &modifiers)
{
    const GbmApi &gbm = libgbm();
    const auto [width, height] = size;
    constexpr uint32_t fourcc = DRM_FORMAT_XRGB8888;
    gbm_bo *buffer = modifiers.empty() ? gbm.bo_create(device_, width, height, fourcc,
                                                       GBM_BO_USE_RENDERING | GBM_BO_USE_SCANOUT)
                                       : gbm.bo_create_with_modifiers(device_, width, height, fourcc,
                                                                      modifiers.data(), modifiers.size());
    uint64_t modifier = buffer && !modifiers.empty() ? gbm.bo_get_modifier(buffer) : DRM_FORMAT_MOD_INVALID;
    // A driver without modifiers, such as radeonsi before Vega, has a flag for the linear layout.
    if (!buffer && modifiers == std::vector<uint64_t>{DRM_FORMAT_MOD_LINEAR}) {
        buffer = gbm.bo_create(device_, width, height, fourcc, GBM_BO_USE_RENDERING | GBM_BO_USE_LINEAR);
        modifier = DRM_FORMAT_MOD_LINEAR;
    }
    if (!buffer)
        throw_errno(fmt::format("GBM gives no buffer of {}x{}", width, height));

    auto dmabuf = std::make_shared<Dmabuf>();
    dmabuf->owner = {buffer, [device = shared_from_this()](gbm_bo *gone) { libgbm().bo_destroy(gone); }};
    dmabuf->size = size;
    dmabuf->format = {fourcc, modifier};
    for (int i = 0; i < gbm.bo_get_plane_count(buffer); i++) {
        dmabuf->planes.push_back({Fd{gbm.bo_get_fd_for_plane(buffer, i)}, gbm.bo_get_offset(buffer, i),
                                  gbm.bo_get_stride_for_plane(buffer, i)});
        if (!dmabuf->planes.back().fd)
            throw_errno("GBM exports no buffer");
    }
    return dmabuf;
}

bool GbmDevice::map(const Dmabuf &dmabuf, const std::function<void(const void *, int)> &use) const
{
    const GbmApi &gbm = libgbm();
    const std::unique_ptr<gbm_bo, decltype(gbm.bo_destroy)> buffer{import_buffer(device_, dmabuf),
                                                                   gbm.bo_destroy};
    uint32_t stride = 0;
    void *access = nullptr;
    void *rows = buffer ? gbm.bo_map(buffer.get(), 0, 0, dmabuf.size.width, dmabuf.size.height,
                                     GBM_BO_TRANSFER_READ, &stride, &access)
                        : nullptr;
    if (!rows)
        return false;
    const std::shared_ptr<void> unmap{rows, [&](void *) { gbm.bo_unmap(buffer.get(), access); }};
    use(rows, static_cast<int>(stride));
    return true;
}

} // namespace winekms
