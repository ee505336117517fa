// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/clients.hpp"
#include "server/displays/display_publisher.hpp"
#include "server/displays/gamma_ramps.hpp"
#include "server/displays/monitor_controls.hpp"
#include "server/displays/power.hpp"
#include "server/output/blank_tracker.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_displays: the monitors' modes, DPIs, colours and sleep.
class DisplaysObject {
public:
    static constexpr const wl_interface &interface = winekms_displays_interface;
    static const struct winekms_displays_interface requests;

    struct Link {
        Clients &clients;
        DisplayManager &displays;
        DisplayPublisher &publisher;
        Compositor &compositor;
        GammaRamps &gamma;
        Power &power;
        BlankTracker &blanks;
        MonitorControls &controls;
        DesktopLink &desktop;
        Status &status;
    };

    DisplaysObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void get_devices(uint32_t reply);
    void create_change(uint32_t id);
    void change_reported() { link_.publisher.change_reported(); }
    void set_dpi(uint32_t reply, const char *output, int32_t dpi);
    void set_gamma(uint32_t reply, const char *output, wl_array *ramp);
    void get_gamma(uint32_t reply, const char *output);
    void set_power(uint32_t reply, const char *output, uint32_t on);
    void keep_awake() { link_.power.keep_awake(); }
    void input_injected() { link_.power.input_injected(); }
    void watch_blanks(uint32_t reply);
    void get_control(uint32_t reply, const char *output, uint32_t code);
    void set_control(uint32_t reply, const char *output, uint32_t code, uint32_t value);
    void list_controls(uint32_t reply, const char *output)
    {
        link_.controls.list(output, {resource_, reply});
    }
    void shim_placed(const char *name) { link_.publisher.trace_shim(name); }
    void set_vulkan_devices(uint32_t reply, wl_array *devices);

    Client &client() const { return link_.clients.of(resource_); }

    wl_resource *resource_;
    Link link_;
};

} // namespace winekms
