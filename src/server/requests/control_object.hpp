// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/output/compositor.hpp"
#include "server/wine/desktop_link.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_control: the commands' reports, screenshots and made-up hotplug.
class ControlObject {
public:
    static constexpr const wl_interface &interface = winekms_control_interface;
    static const struct winekms_control_interface requests;

    struct Link {
        Backend &backend;
        Graphics &graphics;
        Compositor &compositor;
        DesktopLink &desktop;
    };

    ControlObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void get_status(uint32_t reply);
    void get_topology(uint32_t reply);
    void plug(uint32_t reply, const char *connector, const char *mode, int32_t edid, int32_t dpi);
    void unplug(uint32_t reply, const char *connector);
    void get_pixels(uint32_t reply, int32_t x, int32_t y, int32_t width, int32_t height);
    void screenshot(uint32_t reply, const char *output, uint32_t with_cursor);

    void edit_topology(uint32_t reply, const std::function<void(Topology &)> &edit);

    wl_resource *resource_;
    Link link_;
};

} // namespace winekms
