// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "client/pictures.hpp"

namespace winekms {

Proxy<wl_region> make_region(const Connection &connection, std::span<const Rect> rects);

/// A surface and its winekms_layer. It sends only what has changed, and leaves flushing to its owner.
class ClientLayer {
public:
    ClientLayer(const Connection &connection, uint32_t window, LayerRole role);
    ClientLayer(const ClientLayer &) = delete;
    ClientLayer &operator=(const ClientLayer &) = delete;

    wl_surface *surface() const { return surface_.get(); }

    void set_window(uint32_t window);
    /// A rectangle that exceeds the limits is clipped to them.
    void place(Rect rect);
    void set_content_offset(Point offset);
    void set_shape(std::optional<std::vector<Rect>> shape);
    void set_opacity(uint8_t opacity);
    void set_state(bool is_maximized, bool is_topmost);
    void set_zoom(Zoom zoom);
    void set_tearing(bool wanted);
    void report_queue(const QueueReport &report);
    /// Null `pixels` drop the canvas.
    void set_canvas(const SharedPixels *pixels, Point offset);
    /// The canvas must stay as it is until the server has handled this.
    void copy_from_canvas(const Rect &part) const;
    /// Waits for the server.
    std::vector<Rect> take_overdrawn() const;

private:
    const Connection &connection_;
    Proxy<wl_surface> surface_;
    Proxy<winekms_layer> layer_;
    uint32_t window_;
    Rect rect_;
    Point content_offset_;
    std::optional<std::vector<Rect>> shape_;
    uint8_t opacity_ = 255;
    std::pair<bool, bool> state_;
    Zoom zoom_;
    bool wants_tearing_ = false;
};

} // namespace winekms
