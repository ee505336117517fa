// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/desktop_events.hpp"

#include <bit>
#include <winekms-server-protocol.h>

namespace winekms {
namespace {

struct Sender {
    wl_resource *to;
    uint32_t origin = 0;

    void operator()(notice::DevicesChanged e) const
    {
        winekms_desktop_send_devices_changed(to, static_cast<uint32_t>(e.cause));
    }
    void operator()(notice::AskPower /*event*/) const { winekms_desktop_send_ask_power(to); }
    void operator()(notice::WatchInjection /*event*/) const { winekms_desktop_send_watch_injection(to); }
    void operator()(notice::Ping /*event*/) const { winekms_desktop_send_ping(to); }
    void operator()(notice::ListWindows /*event*/) const { winekms_desktop_send_list_windows(to); }
    void operator()(notice::AskQueues e) const
    {
        wl_array windows{e.windows.size() * sizeof(uint32_t), 0, e.windows.data()};
        winekms_desktop_send_ask_queues(to, &windows);
    }
    void operator()(notice::Post e) const { winekms_desktop_send_post(to, e.window, e.message); }
    void operator()(event::Tray e) const
    {
        winekms_input_send_tray(to, e.icon, static_cast<uint32_t>(e.action), static_cast<uint32_t>(e.button));
    }
    void operator()(event::Key e) const { winekms_input_send_key(to, e.vkey, e.scan, e.pressed, origin); }
    void operator()(event::Character e) const { winekms_input_send_character(to, e.code_point); }
    void operator()(const event::Composition &e) const
    {
        winekms_input_send_composition(to, e.text.c_str(), e.cursor);
    }
    void operator()(event::Locks e) const { winekms_input_send_locks(to, e.caps, e.num); }
    void operator()(event::Position e) const
    {
        winekms_input_send_position(to, e.at.x, e.at.y, static_cast<uint32_t>(e.source), origin);
    }
    void operator()(event::CancelClick /*event*/) const { winekms_input_send_cancel_click(to); }
    void operator()(event::Wheel e) const { winekms_input_send_wheel(to, e.by.x, e.by.y, origin); }
    void operator()(event::SwitchWindow e) const { winekms_input_send_switch_window(to, e.step, e.first); }
    void operator()(event::ClientLeft e) const { winekms_input_send_client_left(to, e.process, e.window); }
    void operator()(event::Close /*event*/) const { winekms_input_send_close(to); }
    void operator()(event::LayoutChanged /*event*/) const { winekms_input_send_layout_changed(to); }
    void operator()(event::Enter /*event*/) const { winekms_input_send_enter(to); }
    void operator()(event::Leave /*event*/) const { winekms_input_send_leave(to); }
    void operator()(event::Act e) const
    {
        winekms_input_send_act(to, e.window, static_cast<uint32_t>(e.action), e.rect.x, e.rect.y,
                               e.rect.width, e.rect.height);
    }
    void operator()(event::Motion e) const
    {
        winekms_input_send_motion(to, e.accelerated.x, e.accelerated.y, e.raw.x, e.raw.y, origin);
    }
    void operator()(event::Click e) const
    {
        winekms_input_send_button(to, static_cast<uint32_t>(e.button), e.pressed, e.window, origin);
    }
    void operator()(event::Touch e) const
    {
        winekms_input_send_touch(to, e.id, static_cast<uint32_t>(e.phase), e.at.x, e.at.y, e.is_primary,
                                 e.window);
    }
    void operator()(event::Gesture e) const
    {
        winekms_input_send_gesture(to, std::bit_cast<uint32_t>(e.step), e.at.x, e.at.y);
    }
    void operator()(event::Pen e) const
    {
        winekms_input_send_pen(to, wl_fixed_from_double(e.at.x), wl_fixed_from_double(e.at.y),
                               std::bit_cast<uint32_t>(e.state));
    }
};

} // namespace

void send_event(wl_resource *to, const InputEvent &event)
{
    const WireOrigin origin{event.from.device, event.from.tool, WireOrigin::milliseconds_of(event.from.time)};
    std::visit(Sender{to, std::bit_cast<uint32_t>(origin)}, event.what);
}

void send_event(wl_resource *to, const Notice &notice)
{
    std::visit(Sender{to}, notice);
}

} // namespace winekms
