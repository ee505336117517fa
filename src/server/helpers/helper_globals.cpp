// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/helper_globals.hpp"

#include "server/wire/inert.hpp"

#include <layer-shell-server-protocol.h>
#include <virtual-keyboard-server-protocol.h>
#include <xdg-shell-server-protocol.h>

namespace winekms {
namespace {

/// A global that only makes other objects.
class Factory {
public:
    Factory(wl_resource *resource, TextEntry &entry) : resource_(resource), entry_(entry) {}

protected:
    wl_client *client() const { return wl_resource_get_client(resource_); }

    wl_resource *resource_;
    TextEntry &entry_;
};

struct SeatObject : Factory {
    static constexpr const wl_interface &interface = wl_seat_interface;
    static const struct wl_seat_interface requests;

    SeatObject(wl_resource *resource, TextEntry &entry) : Factory(resource, entry)
    {
        wl_seat_send_capabilities(resource, WL_SEAT_CAPABILITY_POINTER);
    }
    void get_pointer(uint32_t id)
    {
        entry_.panels().add_pointer(make_inert(client(), wl_pointer_interface, 1, id));
    }
    void get_keyboard(uint32_t id) { make_inert(client(), wl_keyboard_interface, 1, id); }
    void get_touch(uint32_t id) { make_inert(client(), wl_touch_interface, 1, id); }
};

const struct wl_seat_interface SeatObject::requests {
    .get_pointer = handler<&SeatObject::get_pointer>, .get_keyboard = handler<&SeatObject::get_keyboard>,
    .get_touch = handler<&SeatObject::get_touch>,
};

/// The server places and sizes the panels itself, so this says nothing of any monitor.
struct OutputObject {
    static constexpr const wl_interface &interface = wl_output_interface;
    static constexpr struct wl_output_interface requests {
    };

    OutputObject(wl_resource *resource, TextEntry & /*entry*/)
    {
        wl_output_send_geometry(resource, 0, 0, 0, 0, WL_OUTPUT_SUBPIXEL_UNKNOWN, "", "",
                                WL_OUTPUT_TRANSFORM_NORMAL);
        if (wl_resource_get_version(resource) >= WL_OUTPUT_DONE_SINCE_VERSION) {
            wl_output_send_scale(resource, 1);
            wl_output_send_done(resource);
        }
    }
};

struct LayerShellObject : Factory {
    static constexpr const wl_interface &interface = zwlr_layer_shell_v1_interface;
    static const struct zwlr_layer_shell_v1_interface requests;

    using Factory::Factory;
    void get_layer_surface(uint32_t id, wl_resource *surface, wl_resource * /*output*/, uint32_t /*layer*/,
                           const char * /*purpose*/)
    {
        entry_.screen_keyboard().add_surface(resource_, id, surface);
    }
};

const struct zwlr_layer_shell_v1_interface LayerShellObject::requests {
    .get_layer_surface = handler<&LayerShellObject::get_layer_surface>,
};

struct KeyboardManagerObject : Factory {
    static constexpr const wl_interface &interface = zwp_virtual_keyboard_manager_v1_interface;
    static const struct zwp_virtual_keyboard_manager_v1_interface requests;

    using Factory::Factory;
    void create_virtual_keyboard(wl_resource * /*seat*/, uint32_t id)
    {
        entry_.add_virtual_keyboard(resource_, id);
    }
};

const struct zwp_virtual_keyboard_manager_v1_interface KeyboardManagerObject::requests {
    .create_virtual_keyboard = handler<&KeyboardManagerObject::create_virtual_keyboard>,
};

} // namespace

void add_helper_globals(wl_display *display, TextEntry &entry)
{
    add_global<SeatObject>(display, 1, entry);
    add_global<OutputObject>(display, 2, entry);
    add_global<LayerShellObject>(display, 1, entry);
    add_global<KeyboardManagerObject>(display, 1, entry);
    // wvkbd 0.15 wants this for a preview of each key, which does not show.
    const auto bind_shell = [](wl_client *client, void *, uint32_t, uint32_t id) {
        on_behalf_of(client, [&] { make_inert(client, xdg_wm_base_interface, 1, id); });
    };
    if (!wl_global_create(display, &xdg_wm_base_interface, 1, &entry, bind_shell))
        throw std::bad_alloc();

    const auto is_visible = [](const wl_client *client, const wl_global *global, void *data) {
        return wl_global_get_user_data(global) != data || static_cast<TextEntry *>(data)->is_helper(client);
    };
    wl_display_set_global_filter(display, is_visible, &entry);
}

} // namespace winekms
