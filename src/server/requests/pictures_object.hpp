// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/status.hpp"
#include "server/output/compositor.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_pictures: lets GDI read and draw pixels that are not in its own process.
class PicturesObject {
public:
    static constexpr const wl_interface &interface = winekms_pictures_interface;
    static const struct winekms_pictures_interface requests;

    struct Link {
        Compositor &compositor;
        Status &status;
    };

    PicturesObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void read(uint32_t reply, uint32_t window, int32_t x, int32_t y, int32_t width, int32_t height);
    void write(uint32_t reply, uint32_t window, int32_t pixels, int32_t x, int32_t y, int32_t width,
               int32_t height, wl_resource *part);
    void wipe();
    void list_views(uint32_t reply);

    wl_resource *resource_;
    Link link_;
};

} // namespace winekms
