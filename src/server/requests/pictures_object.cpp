// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/pictures_object.hpp"

#include "base/limits.hpp"
#include "render/picture.hpp"
#include "server/wayland/surface.hpp"
#include "server/wire/arguments.hpp"
#include "server/wire/reply.hpp"

namespace winekms {

const struct winekms_pictures_interface PicturesObject::requests {
    .read = handler<&PicturesObject::read>, .write = handler<&PicturesObject::write>,
    .wipe = handler<&PicturesObject::wipe>, .list_views = handler<&PicturesObject::list_views>,
};

void PicturesObject::read(uint32_t reply, uint32_t window, int32_t x, int32_t y, int32_t width,
                          int32_t height)
{
    link_.compositor.when_presented(
        process_of(resource_), [=, answer = Reply{resource_, reply}, &compositor = link_.compositor] {
            answer.attempt([&] {
                check_side_limit(width, height);
                const Point origin = checked_point(x, y);
                answer.answer_with_image({width, height}, [&](const auto &image, const Callback &done) {
                    compositor.paint_picture(image, window, origin, done);
                });
            });
        });
}

void PicturesObject::write(uint32_t reply, uint32_t window, int32_t pixels, int32_t x, int32_t y,
                           int32_t width, int32_t height, wl_resource *part)
{
    const Fd file{pixels};
    const Reply answer{resource_, reply};
    answer.attempt([&] {
        const auto source = checked_image(file, {width, height});
        const Point origin = checked_point(x, y);
        Region area = (region_of(part) & Rect::of(source->size())) + origin;
        if (!window)
            area &= link_.compositor.layout().bounds();
        link_.compositor.when_presented(
            process_of(resource_), [=, &scene = link_.compositor.scene(), &status = link_.status] {
                answer.answer(
                    [&] { status.overdrawn_serial += write_picture(scene, window, *source, origin, area); });
            });
    });
}

void PicturesObject::wipe()
{
    Scene &scene = link_.compositor.scene();
    scene.wipe_glass(Region{scene.glass().region()});
}

void PicturesObject::list_views(uint32_t reply)
{
    std::vector<ViewArea> areas;
    for (const auto &layer : link_.compositor.scene().layers()) {
        for (const Rect &rect : layer->is_view() ? layer->area().rects() : std::vector<Rect>{})
            areas.push_back({layer->window, rect});
    }
    const Reply answer{resource_, reply};
    answer.answer([&] { answer.send_array(areas); });
}

} // namespace winekms
