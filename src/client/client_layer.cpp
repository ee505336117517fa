// SPDX-License-Identifier: LGPL-2.1-or-later

#include "client/client_layer.hpp"

#include "base/limits.hpp"

namespace winekms {
namespace {

Point within_limit(Point point)
{
    return Rect::between(-limits::coordinate, -limits::coordinate, limits::coordinate, limits::coordinate)
        .nearest(point);
}

} // namespace

Proxy<wl_region> make_region(const Connection &connection, std::span<const Rect> rects)
{
    Proxy<wl_region> region{wl_compositor_create_region(connection.compositor())};
    for (size_t i = 0; i < rects.size(); i++) {
        wl_region_add(region.get(), rects[i].x, rects[i].y, rects[i].width, rects[i].height);
        if (i % 100 == 99)
            connection.flush();
    }
    return region;
}

ClientLayer::ClientLayer(const Connection &connection, uint32_t window, LayerRole role)
    : connection_(connection),
      surface_(wl_compositor_create_surface(connection.compositor())),
      layer_(connection.send(winekms_shell_create_layer, surface(), window, static_cast<uint32_t>(role))),
      window_(window)
{
}

void ClientLayer::set_window(uint32_t window)
{
    if (std::exchange(window_, window) != window)
        winekms_layer_set_window(layer_.get(), window);
}

void ClientLayer::place(Rect rect)
{
    rect = Rect::at(within_limit(rect.origin()),
                    {std::min(rect.width, limits::side), std::min(rect.height, limits::side)});
    if (std::exchange(rect_, rect) != rect)
        winekms_layer_place(layer_.get(), rect.x, rect.y, rect.width, rect.height);
}

void ClientLayer::set_content_offset(Point offset)
{
    offset = within_limit(offset);
    if (std::exchange(content_offset_, offset) != offset)
        winekms_layer_set_content_offset(layer_.get(), offset.x, offset.y);
}

void ClientLayer::set_shape(std::optional<std::vector<Rect>> shape)
{
    if (shape == shape_)
        return;
    shape_ = std::move(shape);
    const Proxy<wl_region> region = shape_ ? make_region(connection_, *shape_) : nullptr;
    winekms_layer_set_shape(layer_.get(), region.get());
}

void ClientLayer::set_opacity(uint8_t opacity)
{
    if (std::exchange(opacity_, opacity) != opacity)
        winekms_layer_set_opacity(layer_.get(), opacity);
}

void ClientLayer::set_state(bool is_maximized, bool is_topmost)
{
    if (const std::pair state{is_maximized, is_topmost}; std::exchange(state_, state) != state)
        winekms_layer_set_state(layer_.get(), is_maximized, is_topmost);
}

void ClientLayer::set_zoom(Zoom zoom)
{
    if (std::exchange(zoom_, zoom) != zoom)
        winekms_layer_set_zoom(layer_.get(), zoom.from_dpi, zoom.to_dpi);
}

void ClientLayer::set_tearing(bool wanted)
{
    if (std::exchange(wants_tearing_, wanted) != wanted)
        winekms_layer_set_tearing(layer_.get(), wanted);
}

void ClientLayer::report_queue(const QueueReport &report)
{
    winekms_layer_queue(layer_.get(), static_cast<uint32_t>(report.backlog), report.thread,
                        report.stamp >> 32, static_cast<uint32_t>(report.stamp));
}

void ClientLayer::set_canvas(const SharedPixels *pixels, Point offset)
{
    offset = within_limit(offset);
    if (pixels)
        winekms_layer_set_canvas(layer_.get(), pixels->file(), offset.x, offset.y, pixels->size().width,
                                 pixels->size().height);
    else
        winekms_layer_drop_canvas(layer_.get());
}

void ClientLayer::copy_from_canvas(const Rect &part) const
{
    winekms_layer_copy_from_canvas(layer_.get(), part.x, part.y, part.width, part.height);
}

std::vector<Rect> ClientLayer::take_overdrawn() const
{
    return connection_.call_on(layer_.get(), winekms_layer_take_overdrawn).array<Rect>();
}

} // namespace winekms
