// Usage: dmabuf-client CARD WIDTH HEIGHT
// Stands in for Mesa on a GPU: shows a red dumb buffer of the card, exported through PRIME, as the 3D content
// of the window whose handle is each line of its input. The buffer's rows are padded by 256 bytes.

#include "client/client_layer.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <iostream>
#include <linux-dmabuf-client-protocol.h>
#include <xf86drm.h>

using namespace winekms;

namespace {

zwp_linux_dmabuf_v1 *bind_dmabuf(wl_display *display)
{
    static const wl_registry_listener listener{
        .global =
            [](void *found, wl_registry *registry, uint32_t name, const char *interface, uint32_t) {
                if (std::string_view{interface} == zwp_linux_dmabuf_v1_interface.name)
                    *static_cast<void **>(found) =
                        wl_registry_bind(registry, name, &zwp_linux_dmabuf_v1_interface, 4);
            },
    };
    void *found = nullptr;
    wl_registry_add_listener(wl_display_get_registry(display), &listener, &found);
    wl_display_roundtrip(display);
    if (!found)
        throw std::runtime_error("the server does not offer linux-dmabuf");
    return static_cast<zwp_linux_dmabuf_v1 *>(found);
}

wl_buffer *red_buffer(zwp_linux_dmabuf_v1 *dmabuf, const char *node, Size size)
{
    const Fd card{open(node, O_RDWR | O_CLOEXEC)};
    drm_mode_create_dumb dumb{
        .height = static_cast<uint32_t>(size.height), .width = size.width + 64U, .bpp = 32};
    int exported = -1;
    if (drmIoctl(card.get(), DRM_IOCTL_MODE_CREATE_DUMB, &dumb) != 0 ||
        drmPrimeHandleToFD(card.get(), dumb.handle, DRM_RDWR, &exported) != 0)
        throw std::runtime_error("the card exports no dumb buffer");
    const Mapping memory = Mapping::of(exported, dumb.size, Mapping::Access::write);
    std::fill_n(memory.data<uint32_t>(), dumb.size / 4, 0xff0000);

    zwp_linux_buffer_params_v1 *params = zwp_linux_dmabuf_v1_create_params(dmabuf);
    zwp_linux_buffer_params_v1_add(params, exported, 0, 0, dumb.pitch, 0, DRM_FORMAT_MOD_LINEAR);
    return zwp_linux_buffer_params_v1_create_immed(params, size.width, size.height, DRM_FORMAT_XRGB8888, 0);
}

} // namespace

int main(int /*argc*/, char **argv)
try {
    const Size size{std::stoi(argv[2]), std::stoi(argv[3])};
    const auto server = Connection::open();
    ClientLayer layer{*server, 0, true};
    layer.place(Rect::of(size));
    wl_surface_attach(layer.surface(), red_buffer(bind_dmabuf(server->display()), argv[1], size), 0, 0);
    wl_surface_commit(layer.surface());
    for (uint32_t window = 0; std::cin >> window; server->flush())
        layer.set_window(window);
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
