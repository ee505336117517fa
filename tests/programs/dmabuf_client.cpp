// SPDX-License-Identifier: LGPL-2.1-or-later

// Usage: dmabuf-client CARD WIDTH HEIGHT [linear | tiled | wl_drm | explicit]
// Stands in for Mesa on a GPU: shows a dumb buffer of the card, exported through PRIME, as 3D content. It is
// red, with a white corner of 50 by 50 pixels, and its rows are padded by 256 bytes. `tiled` lies about its
// layout. Each line of input gets one line back:
//
//   window HANDLE   show it in that window
//   offer           what the server has said of its GPU and formats
//   authenticate    open the node that wl_drm names, and have it authenticated
//   tear            ask for flips that tear, as Vulkan does, and show the buffer anew
//   drawn           with `explicit`: signal the point that the server waits for
//   take-back       with `explicit`: detach the buffer, and wait for the server's signal

#include "client/client_layer.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <iostream>
#include <linux-dmabuf-client-protocol.h>
#include <map>
#include <tearing-control-client-protocol.h>
#include <wl-drm-client-protocol.h>
#include <xf86drm.h>
#if __has_include(<linux-drm-syncobj-client-protocol.h>)
#include <linux-drm-syncobj-client-protocol.h>
#define HAS_EXPLICIT_SYNC
#endif

using namespace winekms;

namespace {

constexpr auto ignore = [](auto...) {};
constexpr uint64_t drawn_point = 1;
constexpr uint64_t released_point = 2;

template <typename Global>
Global *bind(wl_display *display, const wl_interface &interface, uint32_t version)
{
    static const wl_registry_listener listener{
        .global = [](void *names, wl_registry *, uint32_t name, const char *kind,
                     uint32_t) { (*static_cast<std::map<std::string, uint32_t> *>(names))[kind] = name; },
    };
    static std::map<std::string, uint32_t> names;
    wl_registry *registry = wl_display_get_registry(display);
    wl_registry_add_listener(registry, &listener, &names);
    wl_display_roundtrip(display);
    if (!names.contains(interface.name))
        throw std::runtime_error(std::string{"the server does not offer "} + interface.name);
    return static_cast<Global *>(wl_registry_bind(registry, names[interface.name], &interface, version));
}

/// wl_drm's node, then each tranche as "scanout" or "render" with its formats as FOURCC:MODIFIER.
std::string read_offer(wl_display *display)
{
    struct TableEntry {
        std::array<char, 8> fourcc;
        uint64_t modifier;
    };
    static std::string text;
    static Mapping table;
    static const wl_drm_listener drm{[](void *, wl_drm *, const char *node) { text = node; }, ignore, ignore,
                                     ignore};
    static const zwp_linux_dmabuf_feedback_v1_listener feedback{
        .done = ignore,
        .format_table = [](void *, auto *, int fd,
                           uint32_t size) { table = Mapping::of(fd, size, Mapping::Access::read); },
        .main_device = ignore,
        .tranche_done = ignore,
        .tranche_target_device = ignore,
        .tranche_formats =
            [](void *, auto *, wl_array *indices) {
                for (const uint16_t index :
                     std::span{static_cast<uint16_t *>(indices->data), indices->size / 2}) {
                    const auto &[fourcc, modifier] = table.data<TableEntry>()[index];
                    text += " " + std::string{fourcc.data(), 4} + ":" +
                            (modifier == DRM_FORMAT_MOD_INVALID ? "implicit" : std::to_string(modifier));
                }
            },
        .tranche_flags = [](void *, auto *, uint32_t flags) { text += flags ? " scanout" : " render"; },
    };
    wl_drm_add_listener(bind<wl_drm>(display, wl_drm_interface, 2), &drm, nullptr);
    auto *dmabuf = bind<zwp_linux_dmabuf_v1>(display, zwp_linux_dmabuf_v1_interface, 4);
    zwp_linux_dmabuf_feedback_v1_add_listener(zwp_linux_dmabuf_v1_get_default_feedback(dmabuf), &feedback,
                                              nullptr);
    wl_display_roundtrip(display);
    return text;
}

void authenticate(wl_display *display)
{
    const std::string offer = read_offer(display);
    const Fd node{open(offer.substr(0, offer.find(' ')).c_str(), O_RDWR | O_CLOEXEC)};
    drm_magic_t magic = 0;
    if (drmGetMagic(node.get(), &magic) != 0)
        throw std::runtime_error("that node gives no magic number");
    wl_drm_authenticate(bind<wl_drm>(display, wl_drm_interface, 2), magic);
    wl_display_roundtrip(display);
    int is_authenticated = 0, id = 0;
    unsigned long unused = 0;
    drmGetClient(node.get(), 0, &is_authenticated, &id, &id, &unused, &unused);
    std::cout << is_authenticated;
}

wl_buffer *red_buffer(wl_display *display, const Fd &card, Size size, std::string_view kind)
{
    drm_mode_create_dumb dumb{
        .height = static_cast<uint32_t>(size.height), .width = size.width + 64U, .bpp = 32};
    int exported = -1;
    if (drmIoctl(card.get(), DRM_IOCTL_MODE_CREATE_DUMB, &dumb) != 0 ||
        drmPrimeHandleToFD(card.get(), dumb.handle, DRM_RDWR, &exported) != 0)
        throw std::runtime_error("the card exports no dumb buffer");
    const Mapping memory = Mapping::of(exported, dumb.size, Mapping::Access::write);
    std::fill_n(memory.data<uint32_t>(), dumb.size / 4, 0xff0000);
    for (size_t y = 0; y < 50; y++)
        std::fill_n(memory.data<uint32_t>() + y * dumb.pitch / 4, 50, 0xffffff);

    if (kind == "wl_drm")
        return wl_drm_create_prime_buffer(bind<wl_drm>(display, wl_drm_interface, 2), exported, size.width,
                                          size.height, DRM_FORMAT_XRGB8888, 0,
                                          static_cast<int32_t>(dumb.pitch), 0, 0, 0, 0);
    const uint64_t modifier = kind == "tiled" ? I915_FORMAT_MOD_X_TILED : DRM_FORMAT_MOD_LINEAR;
    zwp_linux_buffer_params_v1 *params = zwp_linux_dmabuf_v1_create_params(
        bind<zwp_linux_dmabuf_v1>(display, zwp_linux_dmabuf_v1_interface, 4));
    zwp_linux_buffer_params_v1_add(params, exported, 0, 0, dumb.pitch, modifier >> 32, modifier);
    return zwp_linux_buffer_params_v1_create_immed(params, size.width, size.height, DRM_FORMAT_XRGB8888, 0);
}

void ask_to_tear(wl_display *display, wl_surface *surface)
{
    static auto *const control = wp_tearing_control_manager_v1_get_tearing_control(
        bind<wp_tearing_control_manager_v1>(display, wp_tearing_control_manager_v1_interface, 1), surface);
    wp_tearing_control_v1_set_presentation_hint(control, WP_TEARING_CONTROL_V1_PRESENTATION_HINT_ASYNC);
}

/// Returns the timeline, whose points the surface's next commit has.
uint32_t add_timeline([[maybe_unused]] wl_display *display, const Fd &card,
                      [[maybe_unused]] wl_surface *surface)
{
    uint32_t timeline = 0;
    int exported = -1;
    if (drmSyncobjCreate(card.get(), 0, &timeline) != 0 ||
        drmSyncobjHandleToFD(card.get(), timeline, &exported) != 0)
        throw std::runtime_error("the card has no timelines");
#ifdef HAS_EXPLICIT_SYNC
    auto *manager =
        bind<wp_linux_drm_syncobj_manager_v1>(display, wp_linux_drm_syncobj_manager_v1_interface, 1);
    auto *shared = wp_linux_drm_syncobj_manager_v1_import_timeline(manager, exported);
    auto *synced = wp_linux_drm_syncobj_manager_v1_get_surface(manager, surface);
    wp_linux_drm_syncobj_surface_v1_set_acquire_point(synced, shared, 0, drawn_point);
    wp_linux_drm_syncobj_surface_v1_set_release_point(synced, shared, 0, released_point);
#endif
    return timeline;
}

} // namespace

int main(int argc, char **argv)
try {
    const Fd card{open(argv[1], O_RDWR | O_CLOEXEC)};
    const Size size{std::stoi(argv[2]), std::stoi(argv[3])};
    const std::string_view kind = argc > 4 ? argv[4] : "linear";
    const auto server = Connection::open();
    ClientLayer layer{*server, 0, LayerRole::view};
    layer.place(Rect::of(size));
    uint32_t timeline = kind == "explicit" ? add_timeline(server->display(), card, layer.surface()) : 0;
    wl_surface_attach(layer.surface(), red_buffer(server->display(), card, size, kind), 0, 0);
    wl_surface_commit(layer.surface());

    for (std::string word; std::cin >> word; std::cout << std::endl) {
        if (uint32_t window = 0; word == "window" && std::cin >> window) {
            layer.set_window(window);
        } else if (word == "offer") {
            std::cout << read_offer(server->display());
        } else if (word == "authenticate") {
            authenticate(server->display());
        } else if (word == "tear") {
            ask_to_tear(server->display(), layer.surface());
            wl_surface_attach(layer.surface(), red_buffer(server->display(), card, size, kind), 0, 0);
            wl_surface_damage(layer.surface(), 0, 0, size.width, size.height);
            wl_surface_commit(layer.surface());
        } else if (uint64_t point = drawn_point; word == "drawn") {
            drmSyncobjTimelineSignal(card.get(), &timeline, &point, 1);
        } else {
            drmSyncobjQuery(card.get(), &timeline, &point, 1);
            std::cout << (point == drawn_point ? "held" : "not held");
            wl_surface_attach(layer.surface(), nullptr, 0, 0);
            wl_surface_commit(layer.surface());
            server->flush();
            point = released_point;
            drmSyncobjTimelineWait(card.get(), &timeline, &point, 1, INT64_MAX,
                                   DRM_SYNCOBJ_WAIT_FLAGS_WAIT_FOR_SUBMIT, nullptr);
        }
        wl_display_roundtrip(server->display());
    }
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
