// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/displays/display_manager.hpp"
#include "server/wine/desktop_link.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_change: collects requests, then hands them to the display manager.
class ChangeObject {
public:
    static constexpr const wl_interface &interface = winekms_change_interface;
    static const struct winekms_change_interface requests;

    ChangeObject(wl_resource *resource, DisplayManager &displays, DesktopLink &desktop, ClientId client)
        : resource_(resource), displays_(displays), desktop_(desktop), client_(client)
    {
    }

private:
    void add(const char *output, uint32_t fields, int32_t width, int32_t height, int32_t millihertz,
             int32_t bpp, int32_t x, int32_t y, int32_t rotation, int32_t signal_width, int32_t signal_height,
             uint32_t scaling, const char *leader);
    void apply(uint32_t reply, uint32_t lifetime, uint32_t step, uint32_t restores, uint32_t is_by_program);

    wl_resource *resource_;
    DisplayManager &displays_;
    DesktopLink &desktop_;
    ClientId client_;
    std::vector<Request> requests_;
};

} // namespace winekms
