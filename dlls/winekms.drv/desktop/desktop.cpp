// SPDX-License-Identifier: LGPL-2.1-or-later

#include "desktop/desktop.hpp"

#include "desktop/scripting.hpp"
#include "desktop/virtual_desktop.hpp"
#include "display/display_watch.hpp"
#include "display/power.hpp"
#include "driver_policy/input_queue.hpp"
#include "input/cursor.hpp"
#include "input/input.hpp"
#include "input/keyboard_layout.hpp"
#include "input/pen.hpp"
#include "input/switcher.hpp"
#include "input/touch.hpp"
#include "shelf/tray.hpp"
#include "window/focus.hpp"
#include "window/stacking.hpp"
#include "window/window.hpp"

#include <bit>
#include <poll.h>

namespace winekms {
namespace {

struct Notices {
    winekms_desktop *proxy;
    DisplayWatch displays;

    void devices_changed(uint32_t cause) { displays.devices_changed(ChangeCause{cause}); }
    static void post(uint32_t window, uint32_t message)
    {
        NtUserPostMessage(ULongToHandle(window), message, 0, 0);
    }
    void send_windows() const
    {
        const std::string list = pack(list_windows());
        winekms_desktop_windows(proxy, sealed_file(list).get(), list.size());
    }
};

struct Input {
    const Connection &connection;
    winekms_input *proxy;
    Switcher switcher;
    AbsolutePointer absolute;
    TouchRouter touches;
    PenRouter pens;
    ClickActivation last_click;
    InputQueue queue{[this] { winekms_input_handled(proxy); }};

    /// A delivery that fails is not tried again.
    void enqueue(InputQueue::Kind kind, auto delivery)
    {
        const auto in_turn = [this, kind, delivery]() mutable {
            return (kind != InputQueue::Kind::keyboard || last_click.is_over()) && or_else(true, delivery);
        };
        log_errors([&] { queue.add(kind, in_turn); });
    }
    void button(uint32_t which, uint32_t pressed, uint32_t window, uint32_t is_touch)
    {
        if (pressed)
            last_click.expect(window ? ULongToHandle(window) : top_level_at(pointer_position()));
        send_button(which, pressed, window, is_touch);
    }
    void motion(int32_t dx, int32_t dy, int32_t raw_dx, int32_t raw_dy)
    {
        absolute = {};
        send_motion({dx, dy}, {raw_dx, raw_dy});
        report_pointer(connection);
    }
    void position(int32_t x, int32_t y, uint32_t source)
    {
        send_position(absolute, {x, y}, PositionSource{source});
        report_pointer(connection);
    }
    void touch(uint32_t id, uint32_t phase, int32_t x, int32_t y, uint32_t is_primary, uint32_t window)
    {
        touches.route(id, TouchPhase{phase}, {x, y}, is_primary, ULongToHandle(window));
    }
    void pen(wl_fixed_t x, wl_fixed_t y, uint32_t state)
    {
        pens.route({wl_fixed_to_double(x), wl_fixed_to_double(y)}, std::bit_cast<PenState>(state));
    }
    static void tray(uint32_t icon, uint32_t action, uint32_t button)
    {
        process().tray.handle(icon, TrayAction{action}, Button{button});
    }
    static void wheel(int32_t x, int32_t y) { send_wheel({x, y}); }
    void leave()
    {
        touches.cancel_all();
        // Virtual desktops act as a single desktop. Desktops that a program creates keep their own foreground
        // windows, as on Windows.
        if (server().status().has_virtual_desktop)
            NtUserSetForegroundWindow(NtUserGetDesktopWindow());
    }
    void switch_window(int32_t step, uint32_t first) { switcher.press(step, first); }
};

/// Calls a function, or a member of `receiver`.
template <auto Work>
void call_with(auto &receiver, auto... arguments)
{
    if constexpr (std::is_member_function_pointer_v<decltype(Work)>)
        (receiver.*Work)(arguments...);
    else
        Work(arguments...);
}

/// A listener's entry that does its work at once, and then answers the event.
template <auto Work>
constexpr auto on_notice = [](void *data, winekms_desktop *proxy, auto... arguments) {
    log_errors([&] { call_with<Work>(*static_cast<Notices *>(data), arguments...); });
    winekms_desktop_handled(proxy);
};

using Kind = InputQueue::Kind;

/// A listener's entry that does its work when the event's turn has come.
template <auto Work, Kind kind = Kind::other>
constexpr auto on_input = [](void *data, winekms_input * /*proxy*/, auto... arguments) {
    auto &input = *static_cast<Input *>(data);
    input.enqueue(kind, [&input, arguments...] {
        call_with<Work>(input, arguments...);
        return true;
    });
};

void on_key(void *data, winekms_input * /*proxy*/, uint32_t vkey, uint32_t scan, uint32_t pressed)
{
    static_cast<Input *>(data)->enqueue(Kind::keyboard, KeyDelivery{vkey, scan, pressed != 0});
}

void on_client_left(void *data, winekms_input * /*proxy*/, uint32_t ended_process, uint32_t hidden_window)
{
    static_cast<Input *>(data)->enqueue(
        Kind::keyboard,
        [repair = ForegroundRepair{ended_process, hidden_window}]() mutable { return repair.advance(); });
}

const winekms_desktop_listener notice_listener{
    .devices_changed = on_notice<&Notices::devices_changed>,
    .ask_power = on_notice<ask_for_execution_states>,
    .ping = on_notice<top_level_windows>,
    .list_windows = on_notice<&Notices::send_windows>,
    .ask_queues = on_notice<ask_queues>,
    .post = on_notice<Notices::post>,
};

const winekms_input_listener input_listener{
    .key = on_key,
    .character = on_input<send_character, Kind::keyboard>,
    .locks = on_input<set_locks, Kind::keyboard>,
    .motion = on_input<&Input::motion, Kind::motion>,
    .position = on_input<&Input::position, Kind::motion>,
    .button = on_input<&Input::button>,
    .touch = on_input<&Input::touch>,
    .pen = on_input<&Input::pen>,
    .tray = on_input<Input::tray>,
    .cancel_click = on_input<cancel_click>,
    .wheel = on_input<Input::wheel>,
    .switch_window = on_input<&Input::switch_window, Kind::keyboard>,
    .client_left = on_client_left,
    .close = on_input<close_windows>,
    .act = on_input<act_on_window>,
    .layout_changed = on_input<announce_layout, Kind::keyboard>,
    .enter = on_input<claim_input>,
    .leave = on_input<&Input::leave>,
};

/// Wine kills the driver's threads at exit before DLLs detach, and libwayland would make those DLLs wait for
/// ever on a connection that a killed thread was reading. So each thread has its own connection, which only
/// the end of the process closes.
const Connection &own_connection()
{
    return *Connection::open_unhurried().release();
}

/// Wine's threads sleep for ever once wineserver has died. So would this process, and the server takes its
/// existence as the sign that Wine is alive. To notice the death, wineserver is given the only writing end of
/// a pipe.
void end_with_wineserver()
{
    auto [reading, writing] = make_pipe();
    HANDLE kept = nullptr;
    if (wine_server_fd_to_handle(writing.get(), GENERIC_WRITE | SYNCHRONIZE, 0, &kept) == STATUS_SUCCESS)
        end_on_hang_up(reading.release());
}

void become_desktop()
{
    end_with_wineserver();
    // wineserver can outlive a winekms server, and then still has that server's displays.
    Handover &handover = process().handover;
    handover.adapters = current_adapters();
    handover.desktop = NtUserGetThreadDesktop(this_thread_id());
    const Size virtual_size = process().virtual_desktop.size;
    const bool is_virtual = !virtual_size.empty() && open_virtual_desktop(virtual_size);
    if (is_virtual || !handover.adapters->reported)
        reload_displays();
    // As on Windows since XP. This lasts for the session only.
    NtUserSystemParametersInfo(SPI_SETDRAGFULLWINDOWS, TRUE, nullptr, 0);
    handover.ready.open();
}

} // namespace

void join_desktop()
{
    Handover &handover = process().handover;
    handover.ready.wait();
    NtUserSetThreadDesktop(handover.desktop);
}

void serve_notices()
{
    const Connection &connection = own_connection();
    const auto known = process().handover.adapters;
    winekms_desktop *proxy = connection.send(winekms_desktops_get_desktop, this_desktop());
    Notices notices{proxy, {proxy, known}};
    winekms_desktop_add_listener(proxy, &notice_listener, &notices);
    winekms_desktop_prefix_dpi(proxy, prefix_dpi());
    wl_display_roundtrip(connection.display());
    if (known->snapshot.serial != connection.status().devices_serial)
        notices.displays.devices_changed(ChangeCause::outside);
    while (wl_display_dispatch(connection.display()) >= 0) {
    }
}

void serve_input()
{
    const Connection &connection = own_connection();
    Input input{connection, connection.send(winekms_desktops_get_input, this_desktop())};
    winekms_input_add_listener(input.proxy, &input_listener, &input);
    do {
        pollfd events{wl_display_get_fd(connection.display()), POLLIN, 0};
        while (input.queue.is_waiting() || input.switcher.is_waiting() || !input.last_click.is_over()) {
            wl_display_flush(connection.display());
            const int step_ms = input.queue.is_waiting() ? 2 : 10;
            const bool has_events = poll(&events, 1, step_ms) > 0;
            input.queue.advance();
            input.switcher.check();
            if (has_events)
                break;
        }
    } while (wl_display_dispatch(connection.display()) >= 0);
}

void add_desktop_entries(user_driver_funcs &funcs)
{
    funcs.pCreateWindow = [](HWND window) -> BOOL {
        watch_this_thread();
        if (window == NtUserGetDesktopWindow())
            log_errors(become_desktop);
        else
            log_errors(join_keyboard);
        return TRUE;
    };
}

} // namespace winekms
