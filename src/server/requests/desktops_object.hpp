// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/clients.hpp"
#include "server/displays/display_publisher.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_desktops: adds, activates and sizes Wine's desktops.
class DesktopsObject {
public:
    static constexpr const wl_interface &interface = winekms_desktops_interface;
    static const struct winekms_desktops_interface requests;

    struct Link {
        Clients &clients;
        Desktops &desktops;
        DesktopLink &desktop;
        DesktopHealth &health;
        DisplayManager &displays;
        DisplayPublisher &publisher;
        Status &status;
    };

    DesktopsObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void get_desktop(uint32_t id, uint32_t desktop);
    void get_input(uint32_t id, uint32_t desktop, uint32_t is_private);
    void activate_desktop(uint32_t desktop, uint32_t window) { link_.desktop.activate({desktop, window}); }
    void follow_switch(uint32_t desktop) { link_.desktop.activate({.desktop = desktop, .is_switch = true}); }
    void size_desktop(uint32_t reply, uint32_t desktop, int32_t width, int32_t height);

    Client &client() const { return link_.clients.of(resource_); }

    wl_resource *resource_;
    Link link_;
};

} // namespace winekms
