#include "server/layer_object.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "server/surface.hpp"

#include <fmt/core.h>

namespace winekms {

const struct winekms_layer_interface LayerObject::requests {
    .destroy = destroy_resource, .place = handler<&LayerObject::place>,
    .set_content_offset = handler<&LayerObject::set_content_offset>,
    .set_shape = handler<&LayerObject::set_shape>, .set_opacity = handler<&LayerObject::set_opacity>,
    .set_window = handler<&LayerObject::set_window>, .set_zoom = handler<&LayerObject::set_zoom>,
    .set_tearing = handler<&LayerObject::set_tearing>, .queue = handler<&LayerObject::queue>,
};

Point checked_point(int32_t x, int32_t y)
{
    if (std::min(x, y) < -limits::coordinate || std::max(x, y) > limits::coordinate)
        throw InputError(fmt::format("{},{} is past the limit of {} pixels", x, y, limits::coordinate));
    return {x, y};
}

uint64_t stamp_of(uint32_t high, uint32_t low)
{
    return std::min<uint64_t>(uint64_t{high} << 32 | low,
                              std::chrono::nanoseconds{Clock::now().time_since_epoch()}.count());
}

LayerObject::LayerObject(wl_resource *resource, Scene &scene, std::shared_ptr<Layer> layer)
    : scene_(scene), layer_(std::move(layer))
{
    layer_->process = process_of(resource);
    scene_.add(layer_);
}

LayerObject::~LayerObject()
{
    scene_.remove(*layer_);
}

void LayerObject::place(int32_t x, int32_t y, int32_t width, int32_t height)
{
    check_side_limit(width, height);
    layer_->rect = Rect::at(checked_point(x, y), {std::max(width, 0), std::max(height, 0)});
    scene_.changed();
}

void LayerObject::set_content_offset(int32_t x, int32_t y)
{
    layer_->content_offset = checked_point(x, y);
    scene_.changed();
}

void LayerObject::set_shape(wl_resource *region)
{
    layer_->shape = region ? std::optional{region_of(region)} : std::nullopt;
    scene_.changed();
}

void LayerObject::set_opacity(uint32_t opacity)
{
    layer_->opacity = std::min(opacity, 255U);
    scene_.changed();
}

void LayerObject::set_window(uint32_t window)
{
    layer_->window = window;
    scene_.changed();
}

void LayerObject::set_zoom(int32_t from_dpi, int32_t to_dpi)
{
    if (!layer_->is_view || std::min(from_dpi, to_dpi) < 1 || std::max(from_dpi, to_dpi) > 1000)
        throw InputError("only a view can be zoomed, and only between 1 and 1000 DPI");
    layer_->next_zoom = {from_dpi, to_dpi};
}

void LayerObject::set_tearing(uint32_t wanted)
{
    layer_->wants_tearing = wanted;
}

void LayerObject::queue(uint32_t backlog, int32_t thread, uint32_t stamp_hi, uint32_t stamp_lo)
{
    layer_->queue = {stamp_of(stamp_hi, stamp_lo), Backlog{backlog}, thread};
}

} // namespace winekms
