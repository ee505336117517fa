// SPDX-License-Identifier: LGPL-2.1-or-later

// The desktop's input thread: winekms_input's events, on their way into wineserver.

#include "desktop/desktop.hpp"
#include "desktop/focus_world.hpp"
#include "desktop/listening.hpp"
#include "desktop/private_desktop.hpp"
#include "desktop/scripting.hpp"
#include "driver_policy/catch_up.hpp"
#include "driver_policy/input_queue.hpp"
#include "input/composition.hpp"
#include "input/hit_test.hpp"
#include "input/injection.hpp"
#include "input/input.hpp"
#include "input/keyboard_layout.hpp"
#include "input/pen.hpp"
#include "input/pointer.hpp"
#include "input/switcher.hpp"
#include "input/touch.hpp"
#include "shelf/tray.hpp"
#include "window/stacking.hpp"

#include <bitset>
#include <poll.h>

namespace winekms {
namespace {

/// A member that returns false has to wait, and is called again in a later round.
struct Input {
    const Connection &connection;
    winekms_input *proxy;
    Alarm alarm;
    WineFocusWorld world;
    std::bitset<5> buttons_down;
    UnreadInput unread{alarm, [this](uint32_t thread, uint32_t question) {
                           return ask_thread(thread, question, buttons_down.any());
                       }};
    Focus focus{world, unread, alarm};
    Switcher switcher{focus, alarm};
    AbsolutePointer absolute;
    uint32_t last_mover = no_device;
    Point last_touch;
    Marker marker;
    HWND composing = nullptr;
    TouchRouter touches{connection};
    PenRouter pens;
    InputQueue queue{[this] { winekms_input_handled(proxy); }};
    std::map<uint32_t, CatchUp> catch_ups; ///< by serial
    WineThread last_clicked;
    bool has_pointed = false; ///< since the last catch-up

    Mark mark(uint32_t origin) { return marker.mark(std::bit_cast<WireOrigin>(origin)); }

    bool key(uint32_t vkey, uint32_t scan, uint32_t pressed, uint32_t origin)
    {
        if (pressed ? !focus.repair({}) : !focus.is_settled())
            return false;
        send_key(vkey, scan, pressed, mark(origin));
        focus.key_sent();
        if (pressed && (vkey == VK_LMENU || vkey == VK_RMENU))
            focus.alt_pressed();
        return true;
    }

    bool character(uint32_t code_point)
    {
        if (!focus.repair({}))
            return false;
        send_character(code_point);
        focus.key_sent();
        return true;
    }

    bool composition(const std::string &text, int32_t cursor)
    {
        if (!focus.repair({}))
            return false;
        send_composition(text, cursor, composing);
        focus.key_sent();
        return true;
    }

    bool button(uint32_t which, uint32_t pressed, uint32_t window, uint32_t origin)
    {
        if (!pressed) {
            send_button(which, false, window, mark(origin));
            buttons_down.reset(which);
            unread.given(last_clicked);
            return true;
        }
        HWND tapped = std::bit_cast<WireOrigin>(origin).tool == Tool::finger ? touches.tapped() : nullptr;
        HWND clicked = window ? ULongToHandle(window) : tapped ? tapped : top_level_at(pointer_position());
        const FocusWorld::Window foreground = world.foreground();
        const bool changes_thread = click_changes_thread(clicked, foreground);
        last_clicked = world.thread_of(window_id(clicked));
        if (changes_thread && !focus.may_click(last_clicked))
            return false;
        send_button(which, true, window, mark(origin));
        buttons_down.set(which);
        has_pointed = true;
        if (changes_thread)
            focus.expect(last_clicked, foreground.id);
        else
            unread.given(last_clicked);
        return true;
    }

    void motion(int32_t dx, int32_t dy, int32_t raw_dx, int32_t raw_dy, uint32_t origin)
    {
        marker.note_motion(std::bit_cast<WireOrigin>(origin));
        absolute = {};
        has_pointed = true;
        send_motion({dx, dy}, {raw_dx, raw_dy}, mark(origin));
        report_pointer(connection);
    }

    void position(int32_t x, int32_t y, uint32_t source, uint32_t origin)
    {
        const auto from = std::bit_cast<WireOrigin>(origin);
        if (from.tool == Tool::finger && std::exchange(last_touch, {x, y}) == Point{x, y} &&
            pointer_position() == last_touch)
            return;
        if (std::exchange(last_mover, uint32_t{from.device}) != from.device)
            absolute = {};
        marker.note_position(from, {x, y});
        has_pointed = true;
        send_position(absolute, {x, y}, PositionSource{source}, mark(origin));
        report_pointer(connection);
    }

    void touch(uint32_t id, uint32_t phase, int32_t x, int32_t y, uint32_t is_primary, uint32_t window)
    {
        touches.route(id, TouchPhase{phase}, {x, y}, is_primary, ULongToHandle(window));
        unread.given(world.thread_of(window));
    }

    void gesture(uint32_t step, int32_t x, int32_t y) const { touches.route_gesture(step, {x, y}); }

    void pen(wl_fixed_t x, wl_fixed_t y, uint32_t state)
    {
        pens.route({wl_fixed_to_double(x), wl_fixed_to_double(y)}, std::bit_cast<PenState>(state));
    }

    static void tray(uint32_t icon, uint32_t action, uint32_t button)
    {
        process().tray.handle(icon, TrayAction{action}, Button{button});
    }

    void wheel(int32_t x, int32_t y, uint32_t origin)
    {
        has_pointed = true;
        send_wheel({x, y}, mark(origin));
    }

    void leave()
    {
        touches.cancel_all();
        // Virtual desktops act as a single desktop. Desktops that a program creates keep their own foreground
        // windows, as on Windows.
        if (server().status().has_virtual_desktop)
            NtUserSetForegroundWindow(NtUserGetDesktopWindow());
    }

    void switch_window(int32_t step, uint32_t first) { switcher.press(step, first); }
    bool client_left(uint32_t process, uint32_t window) { return focus.repair({process, window}); }

    void act(uint32_t window, uint32_t action, int32_t x, int32_t y, int32_t width, int32_t height)
    {
        act_on_window(focus, ULongToHandle(window), WindowAction{action}, {x, y, width, height});
    }

    void take_news(const wl_array &reports)
    {
        for (const ThreadReport &report :
             std::span{static_cast<const ThreadReport *>(reports.data), reports.size / sizeof(ThreadReport)})
            unread.take(report);
    }

    void start_catch_up(uint32_t serial, std::chrono::milliseconds silence, bool asks_all)
    {
        if (std::exchange(has_pointed, false)) {
            HWND captor = thread_windows(0).hwndCapture;
            unread.given(world.thread_of(window_id(captor ? captor : top_level_at(pointer_position()))));
        }
        if (asks_all) {
            for (HWND desktop : all_desktops())
                unread.given(world.thread_of(window_id(desktop)));
            for (HWND window : windows_of_all_desktops()) {
                if (style_of(window) & WS_VISIBLE)
                    unread.given(world.thread_of(window_id(window)));
            }
        }
        catch_ups.try_emplace(serial, unread, alarm.now(), silence);
    }

    void finish_catch_up(uint32_t serial, std::vector<uint32_t> silent) const
    {
        silent.resize(std::min(silent.size(), most_windows_asked));
        for (uint32_t &each : silent)
            each = window_id(window_of_thread(each));
        wl_array windows{silent.size() * sizeof(uint32_t), 0, silent.data()};
        winekms_input_caught_up(proxy, serial, &windows);
    }

    /// Does all that need not wait any longer.
    void advance()
    {
        alarm.start_round(Clock::now());
        queue.advance();
        switcher.check();
        for (auto each = catch_ups.begin(); each != catch_ups.end();) {
            if (!each->second.is_over()) {
                ++each;
                continue;
            }
            finish_catch_up(each->first, each->second.silent());
            each = catch_ups.erase(each);
        }
    }
};

using Kind = InputQueue::Kind;

/// A listener's entry that does its work when the event's turn has come, and Focus's `Gate` lets it. Work
/// that fails is not tried again.
template <auto Work, Kind kind = Kind::other, bool (Focus::*Gate)() = nullptr>
constexpr auto on_input = [](void *data, winekms_input * /*proxy*/, auto... arguments) {
    auto &input = *static_cast<Input *>(data);
    const auto deliver = [&input, arguments...] {
        if constexpr (Gate != nullptr) {
            if (!(input.focus.*Gate)())
                return false;
        }
        stop_watching_injection();
        if constexpr (std::is_void_v<decltype(call_with<Work>(input, arguments...))>)
            return call_with<Work>(input, arguments...), true;
        else
            return call_with<Work>(input, arguments...);
    };
    input.alarm.start_round(Clock::now());
    log_errors([&] { input.queue.add(kind, [deliver] { return or_else(true, deliver); }); });
};

void on_news(void *data, winekms_input *proxy, wl_array *reports)
{
    auto &input = *static_cast<Input *>(data);
    input.alarm.start_round(Clock::now());
    input.take_news(*reports);
    winekms_input_news_read(proxy);
}

void on_catch_up(void *data, winekms_input * /*proxy*/, uint32_t serial, uint32_t milliseconds,
                 uint32_t asks_all)
{
    auto &input = *static_cast<Input *>(data);
    input.alarm.start_round(Clock::now());
    log_errors([&] { input.start_catch_up(serial, std::chrono::milliseconds{milliseconds}, asks_all); });
}

void on_client_left(void *data, winekms_input *proxy, uint32_t process, uint32_t window)
{
    static_cast<Input *>(data)->unread.process_ended(process);
    on_input<&Input::client_left, Kind::keyboard>(data, proxy, process, window);
}

/// The text is posted, and would overtake keys that have not been read.
void on_composition(void *data, winekms_input *proxy, const char *text, int32_t cursor)
{
    log_errors([&] {
        on_input<&Input::composition, Kind::keyboard, &Focus::may_leave>(data, proxy, std::string{text},
                                                                         cursor);
    });
}

const winekms_input_listener input_listener{
    .news = on_news,
    .catch_up = on_catch_up,
    .key = on_input<&Input::key, Kind::keyboard>,
    .character = on_input<&Input::character, Kind::keyboard>,
    .composition = on_composition,
    .locks = on_input<set_locks, Kind::keyboard, &Focus::is_settled>,
    .motion = on_input<&Input::motion, Kind::motion>,
    .position = on_input<&Input::position, Kind::motion>,
    .button = on_input<&Input::button>,
    .touch = on_input<&Input::touch>,
    .gesture = on_input<&Input::gesture>,
    .pen = on_input<&Input::pen>,
    .tray = on_input<Input::tray>,
    .cancel_click = on_input<cancel_click>,
    .wheel = on_input<&Input::wheel>,
    .switch_window = on_input<&Input::switch_window, Kind::keyboard, &Focus::may_leave>,
    .client_left = on_client_left,
    .close = on_input<close_windows, Kind::keyboard, &Focus::may_leave>,
    .act = on_input<&Input::act, Kind::keyboard, &Focus::may_leave>,
    .layout_changed = on_input<announce_layout, Kind::keyboard, &Focus::is_settled>,
    .enter = on_input<claim_input>,
    .leave = on_input<&Input::leave, Kind::keyboard, &Focus::may_leave>,
};

/// False if `due` comes before any event.
bool wait_for_events(wl_display *display, Clock::time_point due)
{
    wl_display_flush(display);
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(due - Clock::now());
    pollfd socket{wl_display_get_fd(display), POLLIN, 0};
    return poll(&socket, 1, static_cast<int>(std::max<int64_t>(left.count(), 0))) > 0;
}

} // namespace

void serve_input()
{
    const Connection &connection = own_connection();
    const bool awaits_switch = is_private(NtUserGetDesktopWindow());
    Input input{connection, connection.send(winekms_desktops_get_input, this_desktop(), awaits_switch)};
    winekms_input_add_listener(input.proxy, &input_listener, &input);
    if (awaits_switch)
        follow_switch_to_here(connection);
    for (;;) {
        const auto due = input.alarm.due();
        if ((!due || wait_for_events(connection.display(), *due)) &&
            wl_display_dispatch(connection.display()) < 0)
            return;
        log_errors([&] { input.advance(); });
    }
}

} // namespace winekms
