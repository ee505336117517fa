// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wayland/tearing_control.hpp"

#include "server/wayland/surface.hpp"

#include <tearing-control-server-protocol.h>

namespace winekms {
namespace {

class TearingControl {
public:
    static constexpr const wl_interface &interface = wp_tearing_control_v1_interface;
    static const struct wp_tearing_control_v1_interface requests;

    TearingControl(wl_resource * /*resource*/, const std::shared_ptr<Layer> &layer) : layer_(layer) {}
    TearingControl(const TearingControl &) = delete;
    TearingControl &operator=(const TearingControl &) = delete;
    ~TearingControl() { set_presentation_hint(WP_TEARING_CONTROL_V1_PRESENTATION_HINT_VSYNC); }

private:
    void set_presentation_hint(uint32_t hint)
    {
        if (const auto layer = layer_.lock())
            layer->wants_tearing = hint == WP_TEARING_CONTROL_V1_PRESENTATION_HINT_ASYNC;
    }

    std::weak_ptr<Layer> layer_;
};

const struct wp_tearing_control_v1_interface TearingControl::requests {
    .set_presentation_hint = handler<&TearingControl::set_presentation_hint>, .destroy = destroy_resource,
};

class TearingManager {
public:
    static constexpr const wl_interface &interface = wp_tearing_control_manager_v1_interface;
    static const struct wp_tearing_control_manager_v1_interface requests;

    TearingManager(wl_resource *resource, Scene & /*scene*/) : resource_(resource) {}

private:
    void get_tearing_control(uint32_t id, wl_resource *surface)
    {
        make_child<TearingControl>(resource_, id, object_of<Surface>(surface).layer());
    }

    wl_resource *resource_;
};

const struct wp_tearing_control_manager_v1_interface TearingManager::requests {
    .destroy = destroy_resource, .get_tearing_control = handler<&TearingManager::get_tearing_control>,
};

} // namespace

void add_tearing_control(wl_display *display, Scene &scene)
{
    add_global<TearingManager>(display, 1, scene);
}

} // namespace winekms
