// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/status.hpp"
#include "render/scene.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_layer: keeps a surface's layer in the scene.
class LayerObject {
public:
    static constexpr const wl_interface &interface = winekms_layer_interface;
    static const struct winekms_layer_interface requests;

    LayerObject(wl_resource *resource, Scene &scene, Status &status, std::shared_ptr<Layer> layer);
    LayerObject(const LayerObject &) = delete;
    LayerObject &operator=(const LayerObject &) = delete;
    ~LayerObject();

private:
    void place(int32_t x, int32_t y, int32_t width, int32_t height);
    void set_content_offset(int32_t x, int32_t y);
    void set_shape(wl_resource *region);
    void set_opacity(uint32_t opacity);
    void set_window(uint32_t window);
    void set_zoom(int32_t from_dpi, int32_t to_dpi);
    void set_tearing(uint32_t wanted);
    void queue(uint32_t backlog, int32_t thread, uint32_t stamp_hi, uint32_t stamp_lo);
    void set_canvas(int32_t pixels, int32_t x, int32_t y, int32_t width, int32_t height);
    void drop_canvas();
    void copy_from_canvas(int32_t x, int32_t y, int32_t width, int32_t height);
    void set_state(uint32_t is_maximized, uint32_t is_topmost);
    void take_overdrawn(uint32_t reply);

    void moved();

    wl_resource *resource_;
    Scene &scene_;
    Status &status_;
    std::shared_ptr<Layer> layer_;
};

} // namespace winekms
