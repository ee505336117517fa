// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/desktops_object.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "server/requests/desktop_object.hpp"
#include "server/wire/reply.hpp"

namespace winekms {

const struct winekms_desktops_interface DesktopsObject::requests {
    .get_desktop = handler<&DesktopsObject::get_desktop>, .get_input = handler<&DesktopsObject::get_input>,
    .activate_desktop = handler<&DesktopsObject::activate_desktop>,
    .follow_switch = handler<&DesktopsObject::follow_switch>,
    .size_desktop = handler<&DesktopsObject::size_desktop>,
};

void DesktopsObject::get_desktop(uint32_t id, uint32_t desktop)
{
    link_.desktops.add(desktop);
    const DesktopObject::Link link{link_.desktop, link_.publisher};
    link_.desktop.add_notices(make_child<DesktopObject>(resource_, id, link, desktop).receiver());
}

void DesktopsObject::get_input(uint32_t id, uint32_t desktop, uint32_t is_private)
{
    link_.desktops.add(desktop);
    const InputObject::Link link{link_.desktop, link_.status};
    link_.desktop.add_input(make_child<InputObject>(resource_, id, link, desktop).receiver(), is_private);
    link_.health.desktop_started(process_of(resource_));
}

void DesktopsObject::size_desktop(uint32_t reply, uint32_t desktop, int32_t width, int32_t height)
{
    Reply{resource_, reply}.answer([&] {
        check_side_limit(width, height);
        if (Size{width, height}.empty())
            throw InputError("a desktop cannot be empty");
        uint32_t &virtual_desktop = client().virtual_desktop;
        if (virtual_desktop && virtual_desktop != desktop)
            throw InputError("a process has only one virtual desktop");
        const bool is_first = !std::exchange(virtual_desktop, desktop);
        try {
            link_.desktops.make_virtual(desktop);
            link_.displays.set_desktop_size({width, height}, client().id);
        } catch (const Error &) {
            if (is_first) { // the desktop goes on as an ordinary one
                link_.desktop.forget_if_unserved(desktop);
                link_.displays.client_left(client().id);
            }
            throw;
        }
    });
}

} // namespace winekms
