// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/layer_object.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "render/picture.hpp"
#include "server/wayland/surface.hpp"
#include "server/wire/arguments.hpp"
#include "server/wire/reply.hpp"

namespace winekms {

const struct winekms_layer_interface LayerObject::requests {
    .destroy = destroy_resource, .place = handler<&LayerObject::place>,
    .set_content_offset = handler<&LayerObject::set_content_offset>,
    .set_shape = handler<&LayerObject::set_shape>, .set_opacity = handler<&LayerObject::set_opacity>,
    .set_window = handler<&LayerObject::set_window>, .set_zoom = handler<&LayerObject::set_zoom>,
    .set_tearing = handler<&LayerObject::set_tearing>, .queue = handler<&LayerObject::queue>,
    .set_canvas = handler<&LayerObject::set_canvas>, .drop_canvas = handler<&LayerObject::drop_canvas>,
    .copy_from_canvas = handler<&LayerObject::copy_from_canvas>,
    .set_state = handler<&LayerObject::set_state>, .take_overdrawn = handler<&LayerObject::take_overdrawn>,
};

LayerObject::LayerObject(wl_resource *resource, Scene &scene, Status &status, std::shared_ptr<Layer> layer)
    : resource_(resource), scene_(scene), status_(status), layer_(std::move(layer))
{
    layer_->process = process_of(resource);
    scene_.add(layer_);
}

LayerObject::~LayerObject()
{
    scene_.remove(*layer_);
    moved();
}

void LayerObject::moved()
{
    status_.views_serial += layer_->is_view();
    scene_.changed();
}

void LayerObject::place(int32_t x, int32_t y, int32_t width, int32_t height)
{
    check_side_limit(width, height);
    layer_->rect = Rect::at(checked_point(x, y), {std::max(width, 0), std::max(height, 0)});
    moved();
}

void LayerObject::set_content_offset(int32_t x, int32_t y)
{
    layer_->content_offset = checked_point(x, y);
    scene_.changed();
}

void LayerObject::set_shape(wl_resource *region)
{
    layer_->shape = region ? std::optional{region_of(region)} : std::nullopt;
    moved();
}

void LayerObject::set_opacity(uint32_t opacity)
{
    layer_->opacity = std::min(opacity, 255U);
    scene_.changed();
}

void LayerObject::set_window(uint32_t window)
{
    layer_->window = window;
    moved();
}

void LayerObject::set_zoom(int32_t from_dpi, int32_t to_dpi)
{
    if (layer_->is_on_shelf() || std::min(from_dpi, to_dpi) < 1 || std::max(from_dpi, to_dpi) > 1000)
        throw InputError("only a view or a window can be zoomed, and only between 1 and 1000 DPI");
    (layer_->is_view() ? layer_->next_zoom : layer_->enlargement) = {from_dpi, to_dpi};
    scene_.changed();
}

void LayerObject::set_tearing(uint32_t wanted)
{
    layer_->wants_tearing = wanted;
}

void LayerObject::queue(uint32_t backlog, int32_t thread, uint32_t stamp_hi, uint32_t stamp_lo)
{
    layer_->queue = {stamp_of(stamp_hi, stamp_lo), Backlog{backlog}, thread};
}

void LayerObject::set_canvas(int32_t pixels, int32_t x, int32_t y, int32_t width, int32_t height)
{
    const Fd file{pixels};
    winekms::set_canvas(scene_, *layer_, checked_image(file, {width, height}), checked_point(x, y));
}

void LayerObject::drop_canvas()
{
    winekms::set_canvas(scene_, *layer_, nullptr, {});
}

void LayerObject::copy_from_canvas(int32_t x, int32_t y, int32_t width, int32_t height)
{
    check_side_limit(width, height);
    winekms::copy_from_canvas(*layer_, Rect::at(checked_point(x, y), {width, height}));
}

void LayerObject::set_state(uint32_t is_maximized, uint32_t is_topmost)
{
    layer_->is_maximized = is_maximized;
    layer_->is_topmost = is_topmost;
    scene_.changed();
}

void LayerObject::take_overdrawn(uint32_t reply)
{
    const Reply answer{resource_, reply};
    answer.answer([&] { answer.send_array(std::exchange(layer_->untold, {}).rects()); });
}

} // namespace winekms
