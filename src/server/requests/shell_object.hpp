// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/clients.hpp"
#include "server/helpers/text_entry.hpp"
#include "server/wine/desktop_link.hpp"
#include "server/wine/reminders.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_shell: a Windows process's windows and their order.
class ShellObject {
public:
    static constexpr const wl_interface &interface = winekms_shell_interface;
    static const struct winekms_shell_interface requests;

    struct Link {
        Clients &clients;
        Scene &scene;
        Desktops &desktops;
        DesktopLink &desktop;
        DesktopHealth &health;
        Reminders &reminders;
        Status &status;
        TextEntry &text_entry;
    };

    ShellObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void join(uint32_t process);
    void create_layer(uint32_t id, wl_resource *surface, uint32_t window, uint32_t role);
    void stack_part(wl_array *windows);
    void stack(uint32_t desktop, uint32_t stamp_hi, uint32_t stamp_lo);
    void windows_lost(uint32_t window);
    void text_field(wl_array *field);
    void report_thread(uint32_t thread, uint32_t kind, uint32_t question, uint32_t backlog);
    void remind(uint32_t window, uint32_t message, uint32_t milliseconds);

    Client &client() const { return link_.clients.of(resource_); }

    wl_resource *resource_;
    Link link_;
    std::vector<uint32_t> stacking_; ///< collected for the next `stack`
};

} // namespace winekms
