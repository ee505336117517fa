// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/error.hpp"
#include "server/wayland/gpu_buffer.hpp"
#include "server/wayland/gpu_globals.hpp"

#include <fcntl.h>
#include <wl-drm-server-protocol.h>

namespace winekms {
namespace {

class DrmObject {
public:
    static constexpr const wl_interface &interface = wl_drm_interface;
    static const struct wl_drm_interface requests;

    DrmObject(wl_resource *resource, GpuGlobals &globals) : resource_(resource), backend_(globals.backend())
    {
        constexpr uint32_t prime_capability = 1;
        // On a board such as the Raspberry Pi, Mesa 22.3's v3dv takes its buffers from the card that shows
        // them.
        const RenderNode &gpu = *globals.graphics().node();
        const std::string card = gpu.is_pci ? "" : backend_.display_only_card();
        names_card_ = !card.empty();
        wl_drm_send_device(resource, (names_card_ ? card : gpu.path).c_str());
        for (const Format format : globals.feedback().formats) {
            if (format.is_implicit())
                wl_drm_send_format(resource, format.fourcc);
        }
        wl_drm_send_capabilities(resource, prime_capability);
    }

private:
    void authenticate(uint32_t magic)
    {
        if (names_card_) // a render node needs no authentication
            backend_.authenticate(magic);
        wl_drm_send_authenticated(resource_);
    }

    void create_prime_buffer(uint32_t id, int32_t fd, int32_t width, int32_t height, uint32_t fourcc,
                             int32_t offset0, int32_t stride0, int32_t offset1, int32_t stride1,
                             int32_t offset2, int32_t stride2)
    {
        const Fd memory{fd};
        auto dmabuf = std::make_shared<Dmabuf>();
        dmabuf->size = {width, height};
        dmabuf->format = {fourcc, DRM_FORMAT_MOD_INVALID};
        for (const auto &[offset, stride] :
             {std::pair{offset0, stride0}, {offset1, stride1}, {offset2, stride2}}) {
            if (stride || dmabuf->planes.empty())
                dmabuf->planes.push_back({Fd{fcntl(fd, F_DUPFD_CLOEXEC, 0)}, static_cast<uint32_t>(offset),
                                          static_cast<uint32_t>(stride)});
        }
        check_planes(*dmabuf);
        make_gpu_buffer(wl_resource_get_client(resource_), id, std::move(dmabuf));
    }

    wl_resource *resource_;
    Backend &backend_;
    bool names_card_ = false;
};

constexpr auto refuse_gem_name = [](wl_client *client, wl_resource *, auto...) {
    on_behalf_of(client, [] { throw Error("a render node has no GEM names"); });
};

const struct wl_drm_interface DrmObject::requests {
    .authenticate = handler<&DrmObject::authenticate>, .create_buffer = refuse_gem_name,
    .create_planar_buffer = refuse_gem_name, .create_prime_buffer = handler<&DrmObject::create_prime_buffer>,
};

} // namespace

void add_wl_drm(wl_display *display, GpuGlobals &globals)
{
    add_global<DrmObject>(display, 2, globals);
}

} // namespace winekms
