// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/keyboard.hpp"
#include "server/output/compositor.hpp"
#include "server/wine/desktop_health.hpp"
#include "server/wine/desktop_link.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_windows: joins a script's commands to Wine's desktop process and to the scene.
class WindowsObject {
public:
    static constexpr const wl_interface &interface = winekms_windows_interface;
    static const struct winekms_windows_interface requests;

    struct Link {
        Compositor &compositor;
        DesktopLink &desktop;
        DesktopHealth &health;
        const Keyboard &keyboard;
    };

    WindowsObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void list(uint32_t reply);
    void get_activity(uint32_t reply);
    void ask_queues(wl_array *windows);
    void sync(uint32_t reply);
    void catch_up(uint32_t reply, uint32_t milliseconds);
    void act(uint32_t reply, uint32_t window, uint32_t action, int32_t x, int32_t y, int32_t width,
             int32_t height);
    void screenshot(uint32_t reply, uint32_t window, uint32_t with_cursor);

    wl_resource *resource_;
    Link link_;
};

} // namespace winekms
