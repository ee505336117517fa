// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/owned.hpp"

#include <wayland-client.h>
#include <winekms-client-protocol.h>

namespace winekms {

/// wayland-scanner's destroy functions are static, so they cannot be Owned's argument in a header.
struct ProxyDeleter {
    void operator()(wl_buffer *proxy) const { wl_buffer_destroy(proxy); }
    void operator()(wl_compositor *proxy) const { wl_compositor_destroy(proxy); }
    void operator()(wl_region *proxy) const { wl_region_destroy(proxy); }
    void operator()(wl_shm *proxy) const { wl_shm_destroy(proxy); }
    void operator()(wl_surface *proxy) const { wl_surface_destroy(proxy); }
    void operator()(winekms_calibration *proxy) const { winekms_calibration_destroy(proxy); }
    void operator()(winekms_clipboard *proxy) const { winekms_clipboard_destroy(proxy); }
    void operator()(winekms_control *proxy) const { winekms_control_destroy(proxy); }
    void operator()(winekms_desktops *proxy) const { winekms_desktops_destroy(proxy); }
    void operator()(winekms_displays *proxy) const { winekms_displays_destroy(proxy); }
    void operator()(winekms_layer *proxy) const { winekms_layer_destroy(proxy); }
    void operator()(winekms_pictures *proxy) const { winekms_pictures_destroy(proxy); }
    void operator()(winekms_seat *proxy) const { winekms_seat_destroy(proxy); }
    void operator()(winekms_server *proxy) const { winekms_server_destroy(proxy); }
    void operator()(winekms_shell *proxy) const { winekms_shell_destroy(proxy); }
    void operator()(winekms_vnc *proxy) const { winekms_vnc_destroy(proxy); }
    void operator()(winekms_windows *proxy) const { winekms_windows_destroy(proxy); }
};

template <typename T>
using Proxy = std::unique_ptr<T, ProxyDeleter>;

using EventQueue = Owned<wl_event_queue, wl_event_queue_destroy>;

/// Requests sent through the result make objects whose events go to `queue`.
template <typename T>
Owned<T, wl_proxy_wrapper_destroy> on_queue(T *proxy, wl_event_queue *queue)
{
    auto *wrapper = static_cast<wl_proxy *>(wl_proxy_create_wrapper(proxy));
    if (!wrapper)
        throw std::bad_alloc();
    wl_proxy_set_queue(wrapper, queue);
    return Owned<T, wl_proxy_wrapper_destroy>{reinterpret_cast<T *>(wrapper)};
}

} // namespace winekms
