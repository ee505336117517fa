// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/seat_object.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "protocol/snapshot.hpp"
#include "server/requests/calibration_object.hpp"
#include "server/requests/inject.hpp"
#include "server/wayland/client_buffer.hpp"
#include "server/wire/arguments.hpp"
#include "server/wire/reply.hpp"

namespace winekms {

const struct winekms_seat_interface SeatObject::requests {
    .get_key_table = handler<&SeatObject::get_key_table>, .use_layout = handler<&SeatObject::use_layout>,
    .cursor_frame = handler<&SeatObject::cursor_frame>, .set_cursor = handler<&SeatObject::set_cursor>,
    .pointer_at = handler<&SeatObject::pointer_at>, .pointer_clipped = handler<&SeatObject::pointer_clipped>,
    .touch_wishes = handler<&SeatObject::touch_wishes>, .act_as = handler<&SeatObject::act_as>,
    .begin_stroke = handler<&SeatObject::begin_stroke>, .inject = handler<&SeatObject::inject>,
    .get_calibration = handler<&SeatObject::get_calibration>,
};

void SeatObject::get_key_table(uint32_t reply, uint32_t layout)
{
    const Reply answer{resource_, reply};
    Keyboard &keyboard = link_.seat.keyboard();
    answer.answer([&] { answer.send_data(pack(layout ? keyboard.table_of(layout) : keyboard.table())); });
}

void SeatObject::use_layout(uint32_t reply, uint32_t layout)
{
    Reply{resource_, reply}.answer([&] { link_.seat.use_layout(layout, client().id); });
}

void SeatObject::cursor_frame(wl_resource *buffer, int32_t hotspot_x, int32_t hotspot_y,
                              uint32_t milliseconds)
{
    const auto pixels = ClientBuffer::from(buffer);
    if (!pixels->size().fits_in({limits::cursor_side, limits::cursor_side}) ||
        cursor_frames_.size() == limits::cursor_frames)
        throw Error("the cursor is past the limit of its size or of its frames");
    CursorFrame frame{.hotspot = Rect::of(pixels->size()).nearest({hotspot_x, hotspot_y}),
                      .duration = std::chrono::milliseconds{milliseconds}};
    pixels->read(false,
                 [&](const Image &source) { frame.image = std::make_shared<ImageBuffer>(source.clone()); });
    if (frame.image)
        cursor_frames_.push_back(std::move(frame));
}

void SeatObject::set_cursor(int32_t dpi)
{
    link_.seat.set_cursor(client().id, std::exchange(cursor_frames_, {}), dpi);
}

void SeatObject::pointer_at(int32_t x, int32_t y, uint32_t stamp_hi, uint32_t stamp_lo)
{
    link_.seat.set_pointer(checked_point(x, y), stamp_of(stamp_hi, stamp_lo));
}

void SeatObject::pointer_clipped(uint32_t clipped)
{
    link_.seat.set_pointer_clipped(clipped, client().id);
}

void SeatObject::inject(uint32_t reply, uint32_t action, const char *text, int32_t x, int32_t y,
                        uint32_t number)
{
    const Reply answer{resource_, reply};
    const auto send = [&] {
        winekms::inject({action, text, checked_point(x, y), number, device_, is_in_stroke_ ? client().id : 0},
                        link_.seat);
    };
    if (!answer.attempt(send))
        return;
    link_.seat.text_entry().input_method().when_passed([answer, link = link_] {
        link.desktop.when_handled([answer, link] {
            link.desktop.script_order().input_sent();
            link.health.when_healthy([answer] { answer.done(); });
        });
    });
}

void SeatObject::get_calibration(uint32_t id, const char *output)
{
    make_child<CalibrationObject>(resource_, id, link_.seat.digitizers(), link_.displays, output);
}

} // namespace winekms
