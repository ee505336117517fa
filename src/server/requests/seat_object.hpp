// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/clients.hpp"
#include "server/wine/input_seat.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_seat: the keyboard's layout, the cursor, and scripts' input.
class SeatObject {
public:
    static constexpr const wl_interface &interface = winekms_seat_interface;
    static const struct winekms_seat_interface requests;

    struct Link {
        Clients &clients;
        InputSeat &seat;
        const Displays &displays;
        DesktopLink &desktop;
        DesktopHealth &health;
    };

    SeatObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void get_key_table(uint32_t reply, uint32_t layout);
    void use_layout(uint32_t reply, uint32_t layout);
    void cursor_frame(wl_resource *buffer, int32_t hotspot_x, int32_t hotspot_y, uint32_t milliseconds);
    void set_cursor(int32_t dpi);
    void pointer_at(int32_t x, int32_t y, uint32_t stamp_hi, uint32_t stamp_lo);
    void pointer_clipped(uint32_t clipped);
    void touch_wishes(uint32_t finger, uint32_t wishes)
    {
        link_.seat.gestures().set_wishes(finger, wishes, Clock::now());
    }
    void act_as(uint32_t device) { device_ = device; }
    void begin_stroke() { is_in_stroke_ = true; }
    void inject(uint32_t reply, uint32_t action, const char *text, int32_t x, int32_t y, uint32_t number);
    void get_calibration(uint32_t id, const char *output);

    Client &client() const { return link_.clients.of(resource_); }

    wl_resource *resource_;
    Link link_;
    std::vector<CursorFrame> cursor_frames_; ///< collected for the next `set_cursor`
    uint32_t device_ = 1;
    bool is_in_stroke_ = false;
};

} // namespace winekms
