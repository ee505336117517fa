// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/input_seat.hpp"

#include "base/futex.hpp"

namespace winekms {
namespace {

// Windows' defaults.
constexpr auto repeat_delay = std::chrono::milliseconds{500};
constexpr auto repeat_interval = std::chrono::milliseconds{33};

} // namespace

InputSeat::InputSeat(Link link, XkbKeymap keymap)
    : link_(std::move(link)),
      devices_(link_.status.input_devices,
               [this] {
                   set_and_wake(link_.status.notices_serial, link_.status.notices_serial + 1);
                   text_entry_.update();
               }),
      own_aim_([this](const InputEvent &event) { send(event); }),
      gestures_({
          .next = [this](const InputEvent &event) { text_entry_.take(event); },
          .is_mouse_at = [this](Point position) { return is_mouse_at(position); },
          .wake_at = [this](Clock::time_point time) { gesture_timer_.set(time); },
          .multi_touch = link_.config.multi_touch,
      }),
      advance_gestures_(link_.compositor.loop(), [this] { gestures_.advance(Clock::now()); }),
      gesture_timer_(link_.compositor.loop(), [this] { advance_gestures_.schedule(); }),
      keyboard_(std::move(keymap), link_.config.keys, keyboard_hooks()),
      pointer_(sink()),
      fingers_(sink(), link_.config.multi_touch),
      digitizers_({
          .displays = link_.displays,
          .pointer = pointer_,
          .fingers = fingers_,
          .send = sink(),
          .wake = [this] { return link_.power.wake(); },
      }),
      text_entry_({
          .display = link_.display,
          .socket = link_.socket,
          .config = link_.config,
          .compositor = link_.compositor,
          .monitors = link_.cursor.monitors(),
          .status = link_.status,
          .devices = devices_,
          .keyboard = keyboard_,
          .key = std::bind_front(&InputSeat::key, this),
          .after_panels = [this](const InputEvent &event) { gestures_.take(event); },
          .next = [this](const InputEvent &event) { own_aim_.take(event); },
      }),
      repeat_(link_.compositor.loop(), [this] { repeat_key(); })
{
}

Keyboard::Hooks InputSeat::keyboard_hooks()
{
    const auto leds_changed = [this](Leds leds) {
        link_.status.caps_lock = leds.caps;
        link_.status.num_lock = leds.num;
        link_.backend.set_leds(leds);
    };
    const auto table_changed = [this] {
        link_.status.key_table_serial++;
        link_.desktop.send(event::LayoutChanged{});
    };
    return {
        .send = sink(),
        .switch_vt = [this](int number) { link_.backend.switch_vt(number); },
        .quit = link_.quit,
        .leds_changed = leds_changed,
        .table_changed = table_changed,
    };
}

DeviceId InputSeat::script_device(uint32_t number, uint32_t traits)
{
    if (!script_devices_.contains(number))
        script_devices_[number] = devices_.add({fmt::format("script {}", number), traits});
    devices_.add_traits(script_devices_[number], traits);
    return script_devices_[number];
}

EventSink InputSeat::sink()
{
    return [this](const InputEvent &event) { pass_if_awake(event); };
}

void InputSeat::pass_if_awake(const InputEvent &event)
{
    if (const auto *click = event.as<event::Click>())
        forget_hold(std::pair{event.from.device, click->button});
    if (link_.power.admits(event))
        text_entry_.panels().take(event);
}

void InputSeat::send(InputEvent event)
{
    // Acceleration costs a second move of Wine's pointer, which would race with a game that recentres it.
    if (auto *motion = std::get_if<event::Motion>(&event.what); motion && cursor_hidden_)
        motion->accelerated = motion->raw;
    link_.desktop.send(event.what, event.from);
}

/// A full-screen game cannot wait to learn whether a finger moves.
bool InputSeat::is_mouse_at(Point position) const
{
    Scene &scene = link_.compositor.scene();
    const Scene::Hit hit = scene.hit(position);
    const auto is_covered = [&](const Screen &screen) {
        return (scene.rect_of(hit.window) & screen.rect) == screen.rect;
    };
    return !link_.config.gestures || !hit.window || hit.is_on_shelf() ||
           (hit.is_view && !hit.is_maximized &&
            std::ranges::any_of(link_.displays.current.layout.screens, is_covered));
}

void InputSeat::key(uint32_t code, bool pressed, const Origin &from)
{
    if (pressed && !keyboard_.is_down(code))
        repeat_.set_after(repeat_delay);
    keyboard_.key(code, pressed, from);
}

void InputSeat::repeat_key()
{
    if (keyboard_.repeat())
        repeat_.set_after(repeat_interval);
}

void InputSeat::send_locks()
{
    link_.desktop.send(event::Locks{keyboard_.leds().caps, keyboard_.leds().num});
}

void InputSeat::use_layout(uint16_t layout, ClientId client)
{
    keyboard_.use_layout(layout);
    layouts_.set(client, layout);
}

void InputSeat::set_pointer(Point position, uint64_t stamp)
{
    if (stamp < pointer_stamp_)
        return;
    pointer_stamp_ = stamp;
    // wineserver starts the pointer at the origin. A machine without a mouse should show no cursor there.
    if (link_.compositor.pointer() || position != Point{})
        link_.cursor.move(position);
    link_.desktop.pointer_moved(position);
}

void InputSeat::set_cursor(ClientId client, std::vector<CursorFrame> frames, int dpi)
{
    link_.status.cursor_owner = client;
    cursor_hidden_ = frames.empty();
    if (!link_.config.hides_cursor)
        link_.cursor.set(std::move(frames), dpi);
    update_capture();
}

void InputSeat::set_pointer_clipped(bool clipped, ClientId client)
{
    pointer_clip_.take(client, clipped); // wineserver has one clip, and keeps no earlier one
    update_capture();
}

void InputSeat::update_capture()
{
    link_.backend.capture_pointer(cursor_hidden_ && pointer_clip_.current());
}

void InputSeat::hold(const Control &control, ClientId client, Callback let_go)
{
    held_[control].take(client, std::move(let_go));
}

void InputSeat::client_left(ClientId client)
{
    std::vector<Callback> releases;
    for (auto &[control, claims] : held_) {
        if (Callback let_go = claims.current(); claims.release(client))
            releases.push_back(std::move(let_go));
    }
    for (const Callback &let_go : releases)
        let_go();
    text_entry_.client_left(client);
    if (layouts_.release(client))
        keyboard_.use_layout(layouts_.current());
    if (pointer_clip_.release(client))
        update_capture();
    if (link_.status.cursor_owner == client)
        link_.status.cursor_owner = 0;
}

} // namespace winekms
