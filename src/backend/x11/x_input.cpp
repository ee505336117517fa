// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/x11/x_input.hpp"

#include "base/error.hpp"

#include <cmath>
#include <linux/input-event-codes.h>
#include <xcb/xinput.h>
#include <xkbcommon/xkbcommon-x11.h>

#define explicit explicit_ // xcb/xkb.h uses this keyword as a member's name
#include <xcb/xkb.h>
#undef explicit

namespace winekms {
namespace {

void select_events(const XServer &x, xcb_window_t window, uint32_t bits)
{
    const struct {
        xcb_input_event_mask_t head;
        uint32_t bits;
    } mask{{XCB_INPUT_DEVICE_ALL_MASTER, 1}, bits};
    xcb_input_xi_select_events(x.get(), window, 1, &mask.head);
}

/// During a drag, the result can lie past the window's edge, on the next monitor.
Point on_desktop(const XWindow &window, Point position)
{
    const PointF at = window.viewport().to_desktop(PointF{position.x + 0.5, position.y + 0.5});
    return {static_cast<int>(std::floor(at.x)), static_cast<int>(std::floor(at.y))};
}

} // namespace

std::unique_ptr<XInput> XInput::open(wl_event_loop *loop, const XServer &x, BackendListener &listener,
                                     WindowFinder find)
{
    std::unique_ptr<XInput> self{new XInput(loop, x, listener, std::move(find))};
    if (!xkb_x11_setup_xkb_extension(x.get(), 1, 0, XKB_X11_SETUP_XKB_EXTENSION_NO_FLAGS, nullptr, nullptr,
                                     &self->xkb_event_, nullptr))
        throw Error("the X server lacks the XKEYBOARD extension");
    constexpr uint16_t events = XCB_XKB_EVENT_TYPE_NEW_KEYBOARD_NOTIFY | XCB_XKB_EVENT_TYPE_MAP_NOTIFY;
    xcb_xkb_select_events(x.get(), XCB_XKB_ID_USE_CORE_KBD, events, 0, events, XCB_XKB_MAP_PART_KEY_SYMS,
                          XCB_XKB_MAP_PART_KEY_SYMS, nullptr);
    // With this flag, a held key repeats without release events. winekms makes its own repeats, as on every
    // back end.
    constexpr uint32_t flag = XCB_XKB_PER_CLIENT_FLAG_DETECTABLE_AUTO_REPEAT;
    xcb_discard_reply(
        x.get(), xcb_xkb_per_client_flags(x.get(), XCB_XKB_ID_USE_CORE_KBD, flag, flag, 0, 0, 0).sequence);
    self->load_keymap();

    if (const auto *xinput = x.extension(xcb_input_id)) {
        // Before XInput 2.1, raw events stop while the pointer is grabbed.
        const XData<xcb_input_xi_query_version_reply_t> version{
            xcb_input_xi_query_version_reply(x.get(), xcb_input_xi_query_version(x.get(), 2, 2), nullptr)};
        self->xinput_opcode_ = version && version->minor_version >= 1 ? xinput->major_opcode : 0;
        self->has_touch_ = version && version->minor_version >= 2;
    }
    self->device_ = listener.input_devices().add(
        {"X11", trait::mouse | trait::keys | trait::letters | (self->has_touch_screen() ? trait::touch : 0)});
    return self;
}

bool XInput::has_touch_screen() const
{
    const XData<xcb_input_xi_query_device_reply_t> reply{
        has_touch_ ? xcb_input_xi_query_device_reply(
                         x_.get(), xcb_input_xi_query_device(x_.get(), XCB_INPUT_DEVICE_ALL), nullptr)
                   : nullptr};
    if (!reply)
        return false;
    for (auto device = xcb_input_xi_query_device_infos_iterator(reply.get()); device.rem;
         xcb_input_xi_device_info_next(&device)) {
        for (auto each = xcb_input_xi_device_info_classes_iterator(device.data); each.rem;
             xcb_input_device_class_next(&each)) {
            const auto *touch = reinterpret_cast<const xcb_input_touch_class_t *>(each.data);
            if (touch->type == XCB_INPUT_DEVICE_CLASS_TYPE_TOUCH &&
                touch->mode == XCB_INPUT_TOUCH_MODE_DIRECT)
                return true;
        }
    }
    return false;
}

void XInput::load_keymap()
{
    const XkbContext context{xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES)};
    const int32_t keyboard = xkb_x11_get_core_keyboard_device_id(x_.get());
    if (XkbKeymap keymap{
            xkb_x11_keymap_new_from_device(context.get(), x_.get(), keyboard, XKB_KEYMAP_COMPILE_NO_FLAGS)})
        listener_.keyboard().set_keymap(std::move(keymap));
}

void XInput::handle(const xcb_generic_event_t &event)
{
    switch (const uint8_t type = type_of(event)) {
    case XCB_KEY_PRESS:
    case XCB_KEY_RELEASE:
        return key(as<xcb_key_press_event_t>(event), type == XCB_KEY_PRESS);
    case XCB_BUTTON_PRESS:
    case XCB_BUTTON_RELEASE:
        return button(as<xcb_button_press_event_t>(event), type == XCB_BUTTON_PRESS);
    case XCB_MOTION_NOTIFY: {
        const auto &motion = as<xcb_motion_notify_event_t>(event);
        return move(motion.event, {motion.event_x, motion.event_y});
    }
    case XCB_LEAVE_NOTIFY:
        if (as<xcb_leave_notify_event_t>(event).mode == XCB_NOTIFY_MODE_NORMAL &&
            std::exchange(holds_keyboard_, false))
            xcb_ungrab_keyboard(x_.get(), XCB_CURRENT_TIME);
        return;
    case XCB_FOCUS_OUT:
        listener_.keyboard().release_all();
        released_ = captor_ || released_;
        pointed_ = XCB_NONE;
        return update_capture();
    case XCB_GE_GENERIC:
        touch(event);
        return raw_motion(event);
    default:
        if (type == xkb_event_)
            load_keymap();
    }
}

void XInput::key(const xcb_key_press_event_t &event, bool pressed)
{
    const uint32_t code = event.detail - xkb_offset;
    Keyboard &keyboard = listener_.keyboard();
    constexpr uint16_t control_alt = XCB_MOD_MASK_CONTROL | XCB_MOD_MASK_1;
    if (pressed && captor_ && code == KEY_G && (event.state & control_alt) == control_alt) {
        keyboard.release_all();
        released_ = true;
        return update_capture();
    }
    // Locks and the layout may have changed while another window had the keyboard.
    const bool caps = event.state & XCB_MOD_MASK_LOCK;
    const bool num = event.state & XCB_MOD_MASK_2;
    if (pressed && !keyboard.is_down(code)) {
        keyboard.select_layout(event.state >> 13 & 3);
        if (keyboard.leds().caps != caps || keyboard.leds().num != num)
            keyboard.set_locks(caps, num);
    }
    listener_.key(code, pressed, {device_});
}

void XInput::button(const xcb_button_press_event_t &event, bool pressed)
{
    // On a click, the compositor gives an unmanaged window the keyboard, but not the X focus.
    if (const XWindow *window = find_(event.event); pressed && window &&
                                                    window->kind() == XWindow::Kind::unmanaged &&
                                                    !std::exchange(holds_keyboard_, true))
        xcb_discard_reply(x_.get(), xcb_grab_keyboard(x_.get(), false, event.event, XCB_CURRENT_TIME,
                                                      XCB_GRAB_MODE_ASYNC, XCB_GRAB_MODE_ASYNC)
                                        .sequence);
    if (pressed && wanted_ && std::exchange(released_, false)) {
        pointed_ = event.event;
        entering_.cancel();
        return update_capture(); // this click is not passed to the game
    }
    move(event.event, {event.event_x, event.event_y});
    listener_.pointer().numbered_button({device_}, event.detail, pressed);
}

void XInput::move(xcb_window_t window, Point position)
{
    const XWindow *source = find_(window);
    // Since Wine 10, any window that covers the desktop confines the pointer, and has no cursor until it has
    // answered the first motion. That looks like a game, so capture is delayed: Xwayland would keep its
    // pointer lock even after a short grab.
    if (std::exchange(pointed_, window) != window && !captor_) {
        entering_.set_after(std::chrono::milliseconds{250});
        update_capture();
    }
    if (!source || (captor_ && moves_by_delta_) || (wanted_ && released_))
        return;
    listener_.pointer().move_to({device_}, on_desktop(*source, position));
}

void XInput::take_touches(const XWindow &window) const
{
    if (has_touch_)
        select_events(x_, window.id(),
                      XCB_INPUT_XI_EVENT_MASK_TOUCH_BEGIN | XCB_INPUT_XI_EVENT_MASK_TOUCH_UPDATE |
                          XCB_INPUT_XI_EVENT_MASK_TOUCH_END);
}

void XInput::touch(const xcb_generic_event_t &event)
{
    const auto &finger = as<xcb_input_touch_begin_event_t>(event);
    if (finger.extension != xinput_opcode_ || finger.event_type < XCB_INPUT_TOUCH_BEGIN ||
        finger.event_type > XCB_INPUT_TOUCH_END)
        return;
    listener_.input_devices().add_traits(device_, trait::touch);
    Digitizers &digitizers = listener_.digitizers();
    const FingerId id{FingerId::Source::desktop, finger.detail};
    const XWindow *window = find_(finger.event);
    if (finger.event_type == XCB_INPUT_TOUCH_END)
        digitizers.fingers().up(id);
    else if (window && (finger.event_type == XCB_INPUT_TOUCH_BEGIN || digitizers.fingers().is_down(id)))
        digitizers.touch_desktop({device_}, id,
                                 on_desktop(*window, {finger.event_x >> 16, finger.event_y >> 16}));
}

bool XInput::is_relative(uint16_t device)
{
    const auto [known, is_new] = relative_.try_emplace(device, true);
    if (!is_new)
        return known->second;
    const XData<xcb_input_xi_query_device_reply_t> reply{
        xcb_input_xi_query_device_reply(x_.get(), xcb_input_xi_query_device(x_.get(), device), nullptr)};
    if (!reply || reply->num_infos == 0)
        return true;
    const xcb_input_xi_device_info_t *info = xcb_input_xi_query_device_infos_iterator(reply.get()).data;
    for (auto each = xcb_input_xi_device_info_classes_iterator(info); each.rem;
         xcb_input_device_class_next(&each)) {
        const auto *axis = reinterpret_cast<const xcb_input_valuator_class_t *>(each.data);
        if (axis->type == XCB_INPUT_DEVICE_CLASS_TYPE_VALUATOR && axis->number == 0)
            known->second = axis->mode == XCB_INPUT_VALUATOR_MODE_RELATIVE;
    }
    return known->second;
}

void XInput::raw_motion(const xcb_generic_event_t &event)
{
    const auto &raw = as<xcb_input_raw_motion_event_t>(event);
    if (raw.extension != xinput_opcode_ || raw.event_type != XCB_INPUT_RAW_MOTION || !captor_ ||
        raw.valuators_len == 0)
        return;
    moves_by_delta_ = is_relative(raw.sourceid);
    if (!moves_by_delta_)
        return;
    // There is a value for each axis in the mask, and the first two axes are x and y.
    const uint32_t mask = *xcb_input_raw_button_press_valuator_mask(&raw);
    const xcb_input_fp3232_t *next = xcb_input_raw_button_press_axisvalues_raw(&raw);
    const auto take = [&](uint32_t bit) {
        const xcb_input_fp3232_t value = mask & bit ? *next++ : xcb_input_fp3232_t{};
        return value.integral + std::ldexp(value.frac, -32);
    };
    const PointF by{take(1), take(2)};
    listener_.pointer().move_by({device_}, by, by);
}

void XInput::select_raw_motion(bool on) const
{
    select_events(x_, x_.screen().root, on ? uint32_t{XCB_INPUT_XI_EVENT_MASK_RAW_MOTION} : 0);
}

void XInput::want_capture(bool wanted)
{
    wanted_ = wanted;
    update_capture();
}

void XInput::show_pointer_in(xcb_window_t window)
{
    const xcb_window_t before = std::exchange(shows_pointer_, window);
    if (before == window)
        return;
    for (const xcb_window_t id : {before, window}) {
        if (const XWindow *each = find_(id))
            each->show_pointer(id == window);
    }
}

void XInput::update_capture()
{
    const XWindow *before = find_(captor_);
    const bool captures = wanted_ && !released_ && !entering_.is_set() && xinput_opcode_;
    const XWindow *window = captures ? find_(pointed_) : nullptr;
    if (window) {
        constexpr uint16_t events =
            XCB_EVENT_MASK_BUTTON_PRESS | XCB_EVENT_MASK_BUTTON_RELEASE | XCB_EVENT_MASK_POINTER_MOTION;
        const auto cookie = xcb_grab_pointer(x_.get(), false, window->id(), events, XCB_GRAB_MODE_ASYNC,
                                             XCB_GRAB_MODE_ASYNC, window->id(), XCB_NONE, XCB_CURRENT_TIME);
        const XData<xcb_grab_pointer_reply_t> grab{xcb_grab_pointer_reply(x_.get(), cookie, nullptr)};
        released_ = !grab || grab->status != XCB_GRAB_STATUS_SUCCESS; // if it failed, a click tries again
        window = released_ ? nullptr : window;
    }
    // The game shows no cursor, so show the desktop's. A visible cursor also ends Xwayland's pointer lock.
    show_pointer_in(wanted_ && released_ ? pointed_ : XCB_NONE);
    const xcb_window_t captor = window ? window->id() : XCB_NONE;
    if (std::exchange(captor_, captor) == captor)
        return;
    if (before)
        before->set_hint({});
    if (window)
        window->set_hint(" - Ctrl+Alt+G releases the pointer");
    else
        xcb_ungrab_pointer(x_.get(), XCB_CURRENT_TIME);
    select_raw_motion(window);
    relative_.clear();
}

} // namespace winekms
