#include "backend/kms/input_devices.hpp"

#include "base/error.hpp"

#include <linux/input-event-codes.h>

namespace winekms {
namespace {

std::optional<Button> to_button(uint32_t code)
{
    switch (code) {
    case BTN_LEFT:
        return Button::left;
    case BTN_RIGHT:
    case BTN_STYLUS:
        return Button::right;
    case BTN_MIDDLE:
    case BTN_STYLUS2:
        return Button::middle;
    case BTN_SIDE:
    case BTN_BACK:
        return Button::back;
    case BTN_EXTRA:
    case BTN_FORWARD:
        return Button::forward;
    default:
        return std::nullopt;
    }
}

/// In 120ths of a notch. libinput counts 15 units of finger travel as one notch, and down as positive.
PointF scroll_distance(libinput_event_type type, libinput_event_pointer *event)
{
    const auto along = [&](libinput_pointer_axis axis) {
        if (!libinput_event_pointer_has_axis(event, axis))
            return 0.0;
        return type == LIBINPUT_EVENT_POINTER_SCROLL_WHEEL
                   ? libinput_event_pointer_get_scroll_value_v120(event, axis)
                   : libinput_event_pointer_get_scroll_value(event, axis) * 8;
    };
    return {along(LIBINPUT_POINTER_AXIS_SCROLL_HORIZONTAL), -along(LIBINPUT_POINTER_AXIS_SCROLL_VERTICAL)};
}

} // namespace

std::unique_ptr<InputDevices> InputDevices::open(wl_event_loop *loop, udev *context, Seat &seat,
                                                 BackendListener &listener)
{
    static const libinput_interface files{
        .open_restricted =
            [](const char *path, int, void *data) {
                auto &self = *static_cast<InputDevices *>(data);
                auto device = self.seat_.open_device(path);
                const int fd = device ? device->fd() : -errno;
                if (device)
                    self.files_[fd] = std::move(device);
                return fd;
            },
        .close_restricted = [](int fd, void *data) { static_cast<InputDevices *>(data)->files_.erase(fd); },
    };
    std::unique_ptr<InputDevices> self{new InputDevices(loop, seat, listener)};
    self->libinput_.reset(libinput_udev_create_context(&files, self.get(), context));
    if (self->libinput_)
        libinput_log_set_handler(self->libinput_.get(), nullptr);
    if (!self->libinput_ || libinput_udev_assign_seat(self->libinput_.get(), seat.name().c_str()) != 0)
        throw Error("libinput cannot watch the seat's input devices");
    self->watch_.emplace(loop, libinput_get_fd(self->libinput_.get()),
                         [devices = self.get()] { devices->dispatch(); });
    self->first_events_.schedule();
    return self;
}

void InputDevices::suspend()
{
    libinput_suspend(libinput_.get());
    dispatch();
    listener_.keyboard().release_all();
    listener_.pointer().release_all();
    leading_touch_.reset();
}

void InputDevices::resume()
{
    libinput_resume(libinput_.get());
    dispatch();
}

void InputDevices::set_leds(Leds leds)
{
    leds_ = (leds.caps ? LIBINPUT_LED_CAPS_LOCK : 0) | (leds.num ? LIBINPUT_LED_NUM_LOCK : 0) |
            (leds.scroll ? LIBINPUT_LED_SCROLL_LOCK : 0);
    for (const auto &[device, identity] : devices_)
        libinput_device_led_update(device, static_cast<libinput_led>(leds_));
}

void InputDevices::dispatch()
{
    libinput_dispatch(libinput_.get());
    while (const Owned<libinput_event, libinput_event_destroy> event{libinput_get_event(libinput_.get())})
        handle(event.get());
}

void InputDevices::add_device(libinput_device *device)
{
    const Owned<udev_device, udev_device_unref> node{libinput_device_get_udev_device(device)};
    const char *output = libinput_device_get_output_name(device);
    devices_[device] = {libinput_device_get_name(device), node ? udev_property(node.get(), "ID_PATH") : "",
                        output ? output : ""};
    libinput_device_led_update(device, static_cast<libinput_led>(leds_));
    if (libinput_device_config_tap_get_finger_count(device) > 0)
        libinput_device_config_tap_set_enabled(device, LIBINPUT_CONFIG_TAP_ENABLED);
}

void InputDevices::handle(libinput_event *event)
{
    const libinput_event_type type = libinput_event_get_type(event);
    libinput_device *device = libinput_event_get_device(event);
    if (type == LIBINPUT_EVENT_DEVICE_ADDED) {
        add_device(device);
    } else if (type == LIBINPUT_EVENT_DEVICE_REMOVED) {
        devices_.erase(device);
    } else if (type == LIBINPUT_EVENT_KEYBOARD_KEY) {
        // A key is down for as long as it is down on any keyboard.
        libinput_event_keyboard *key = libinput_event_get_keyboard_event(event);
        listener_.key(libinput_event_keyboard_get_key(key),
                      libinput_event_keyboard_get_seat_key_count(key) > 0);
    } else if (type >= LIBINPUT_EVENT_POINTER_MOTION && type <= LIBINPUT_EVENT_POINTER_SCROLL_CONTINUOUS) {
        handle_pointer(type, libinput_event_get_pointer_event(event), device);
    } else if (type >= LIBINPUT_EVENT_TOUCH_DOWN && type <= LIBINPUT_EVENT_TOUCH_CANCEL) {
        handle_touch(type, libinput_event_get_touch_event(event), device);
    } else if (type >= LIBINPUT_EVENT_TABLET_TOOL_AXIS && type <= LIBINPUT_EVENT_TABLET_TOOL_BUTTON) {
        handle_tablet(type, libinput_event_get_tablet_tool_event(event), device);
    }
}

void InputDevices::point(libinput_device *device, PointF fraction)
{
    listener_.point_at(devices_[device], fraction);
}

void InputDevices::handle_pointer(libinput_event_type type, libinput_event_pointer *event,
                                  libinput_device *device)
{
    Pointer &pointer = listener_.pointer();
    if (type == LIBINPUT_EVENT_POINTER_MOTION) {
        pointer.move_by({libinput_event_pointer_get_dx(event), libinput_event_pointer_get_dy(event)},
                        {libinput_event_pointer_get_dx_unaccelerated(event),
                         libinput_event_pointer_get_dy_unaccelerated(event)});
    } else if (type == LIBINPUT_EVENT_POINTER_MOTION_ABSOLUTE) {
        point(device, {libinput_event_pointer_get_absolute_x_transformed(event, 1),
                       libinput_event_pointer_get_absolute_y_transformed(event, 1)});
    } else if (type == LIBINPUT_EVENT_POINTER_BUTTON) {
        if (const auto button = to_button(libinput_event_pointer_get_button(event)))
            pointer.button(*button, libinput_event_pointer_get_seat_button_count(event) > 0);
    } else if (type != LIBINPUT_EVENT_POINTER_AXIS) { // which repeats the scroll events
        pointer.wheel(scroll_distance(type, event));
    }
}

void InputDevices::handle_touch(libinput_event_type type, libinput_event_touch *event,
                                libinput_device *device)
{
    const int32_t finger = libinput_event_touch_get_seat_slot(event);
    if (type == LIBINPUT_EVENT_TOUCH_DOWN && !leading_touch_)
        leading_touch_ = finger;
    if (leading_touch_ != finger)
        return;
    const bool touching = type == LIBINPUT_EVENT_TOUCH_DOWN || type == LIBINPUT_EVENT_TOUCH_MOTION;
    if (touching)
        point(device, {libinput_event_touch_get_x_transformed(event, 1),
                       libinput_event_touch_get_y_transformed(event, 1)});
    else
        leading_touch_.reset();
    listener_.pointer().button(Button::left, touching);
}

void InputDevices::handle_tablet(libinput_event_type type, libinput_event_tablet_tool *event,
                                 libinput_device *device)
{
    point(device, {libinput_event_tablet_tool_get_x_transformed(event, 1),
                   libinput_event_tablet_tool_get_y_transformed(event, 1)});
    if (type == LIBINPUT_EVENT_TABLET_TOOL_TIP) {
        listener_.pointer().button(Button::left, libinput_event_tablet_tool_get_tip_state(event) ==
                                                     LIBINPUT_TABLET_TOOL_TIP_DOWN);
    } else if (type == LIBINPUT_EVENT_TABLET_TOOL_BUTTON) {
        if (const auto button = to_button(libinput_event_tablet_tool_get_button(event)))
            listener_.pointer().button(*button, libinput_event_tablet_tool_get_seat_button_count(event) > 0);
    }
}

} // namespace winekms
