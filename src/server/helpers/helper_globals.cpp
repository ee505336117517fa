// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/helper_globals.hpp"

#include "server/wire/inert.hpp"

#include <input-method-server-protocol.h>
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

/// wvkbd 0.15 takes no input until it has a pop-up for its previews of keys. That never shows.
struct WindowShellObject : Factory {
    static constexpr const wl_interface &interface = xdg_wm_base_interface;
    static const struct xdg_wm_base_interface requests;

    using Factory::Factory;
    void create_positioner(uint32_t id) { make_inert(client(), xdg_positioner_interface, 1, id); }
    void get_xdg_surface(uint32_t id, wl_resource * /*surface*/)
    {
        xdg_surface_send_configure(make_inert(client(), xdg_surface_interface, 1, id), 0);
    }
};

const struct xdg_wm_base_interface WindowShellObject::requests {
    .destroy = destroy_resource, .create_positioner = handler<&WindowShellObject::create_positioner>,
    .get_xdg_surface = handler<&WindowShellObject::get_xdg_surface>, .pong = ignore_request,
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

struct InputMethodManagerObject : Factory {
    static constexpr const wl_interface &interface = zwp_input_method_manager_v2_interface;
    static const struct zwp_input_method_manager_v2_interface requests;

    using Factory::Factory;
    void get_input_method(wl_resource * /*seat*/, uint32_t id)
    {
        entry_.input_method().add_object(resource_, id);
    }
};

const struct zwp_input_method_manager_v2_interface InputMethodManagerObject::requests {
    .get_input_method = handler<&InputMethodManagerObject::get_input_method>, .destroy = destroy_resource,
};

} // namespace

void add_helper_globals(wl_display *display, TextEntry &entry)
{
    add_global<SeatObject>(display, 1, entry);
    add_global<OutputObject>(display, 2, entry);
    add_global<LayerShellObject>(display, 1, entry);
    add_global<KeyboardManagerObject>(display, 1, entry);
    add_global<InputMethodManagerObject>(display, 1, entry);
    add_global<WindowShellObject>(display, 1, entry);
}

bool is_withheld(const wl_global *global, const wl_client *client, const TextEntry &entry)
{
    return wl_global_get_user_data(global) == &entry && !entry.is_helper(client);
}

} // namespace winekms
