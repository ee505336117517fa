// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/input_devices.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "scan/input_nodes.hpp"

#include <linux/input-event-codes.h>
#include <unistd.h>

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

PenState pen_state(libinput_event_tablet_tool *event, uint32_t buttons)
{
    libinput_tablet_tool *tool = libinput_event_tablet_tool_get_tool(event);
    const double pressure = !(buttons & 1) ? 0
                            : libinput_tablet_tool_has_pressure(tool)
                                ? libinput_event_tablet_tool_get_pressure(event)
                                : 1;
    return {
        .pressure =
            static_cast<uint32_t>(std::lround(std::clamp(pressure, 0.0, 1.0) * PenState::full_pressure)),
        .buttons = buttons & 7,
        .is_eraser = libinput_tablet_tool_get_type(tool) == LIBINPUT_TABLET_TOOL_TYPE_ERASER,
        .is_near =
            libinput_event_tablet_tool_get_proximity_state(event) == LIBINPUT_TABLET_TOOL_PROXIMITY_STATE_IN,
        .tilt_x = static_cast<int8_t>(std::lround(libinput_event_tablet_tool_get_tilt_x(event))),
        .tilt_y = static_cast<int8_t>(std::lround(libinput_event_tablet_tool_get_tilt_y(event))),
    };
}

std::string sysfs_path(libinput_device *device)
{
    const UdevDevice node{libinput_device_get_udev_device(device)};
    return node ? udev_device_get_syspath(node.get()) : "";
}

} // namespace

std::unique_ptr<InputDevices> InputDevices::open(wl_event_loop *loop, udev *context, Seat &seat,
                                                 BackendListener &listener)
{
    static const libinput_interface files{
        .open_restricted = [](const char *path, int,
                              void *data) { return static_cast<InputDevices *>(data)->open_file(path); },
        .close_restricted = [](int fd, void *data) { static_cast<InputDevices *>(data)->files_.erase(fd); },
    };
    std::unique_ptr<InputDevices> self{new InputDevices(loop, context, seat, listener)};
    if (const auto problem = udevd_problem(context, seat.name()))
        warn("{}", *problem);
    self->libinput_.reset(libinput_udev_create_context(&files, self.get(), context));
    if (self->libinput_)
        libinput_log_set_handler(self->libinput_.get(), nullptr);
    if (!self->libinput_ || libinput_udev_assign_seat(self->libinput_.get(), seat.name().c_str()) != 0)
        throw Error("libinput cannot watch the seat's input devices");
    self->watch_.emplace(loop, libinput_get_fd(self->libinput_.get()),
                         [devices = self.get()] { devices->dispatch(); });
    self->first_events_.schedule();
    self->watch_joysticks();
    return self;
}

InputDevices::InputDevices(wl_event_loop *loop, udev *context, Seat &seat, BackendListener &listener)
    : loop_(loop),
      udev_(context),
      seat_(seat),
      listener_(listener),
      report_failures_(loop, [this] { report_failures(); }),
      first_events_(loop, [this] { dispatch(); })
{
}

int InputDevices::open_file(const char *path)
{
    if (auto device = seat_.open_device(path)) {
        const int fd = device->fd();
        files_[fd] = std::move(device);
        return fd;
    }
    const int error = failures_[path] = errno;
    guarded([this] { report_failures_.schedule(); });
    return -error;
}

// This runs as an idle callback. By then, a failure that a VT switch or an unplugged device has caused is
// known as such, and is not reported.
void InputDevices::report_failures()
{
    const auto failures = std::exchange(failures_, {});
    for (const InputNode &node : find_input_nodes(udev_, seat_.name())) {
        if (!failures.contains(node.path) || node.is_joystick) // the Joysticks class reports those
            continue;
        // Neither logind nor a newer seatd passes the reason on.
        const bool is_missing = access(node.path.c_str(), F_OK) != 0 && errno == ENOENT;
        warn_once(node.explain_failure(is_missing ? ENOENT : failures.at(node.path)));
    }
}

void InputDevices::warn_once(const std::string &warning)
{
    if (warned_.insert(warning).second)
        warn("{}", warning);
}

void InputDevices::watch_joysticks()
{
    guarded([this] {
        joysticks_ = Joysticks::open(loop_, udev_, seat_.name(),
                                     {
                                         .activity = [this] { listener_.user_active(); },
                                         .failure = [this](const std::string &why) { warn_once(why); },
                                     });
    });
}

void InputDevices::suspend()
{
    joysticks_.reset();
    failures_.clear();
    libinput_suspend(libinput_.get()); // which cancels every touch
    dispatch();
    listener_.keyboard().release_all();
    listener_.digitizers().fingers().end_all(FingerId::Source::device, TouchPhase::cancel);
    listener_.pointer().release_all();
}

void InputDevices::resume()
{
    closed_lids_.clear(); // libinput tells of those that are closed as it adds them
    if (libinput_resume(libinput_.get()) != 0)
        warn("libinput cannot watch the seat's input devices again");
    watch_joysticks();
    dispatch();
}

void InputDevices::set_leds(Leds leds)
{
    leds_ = (leds.caps ? LIBINPUT_LED_CAPS_LOCK : 0) | (leds.num ? LIBINPUT_LED_NUM_LOCK : 0) |
            (leds.scroll ? LIBINPUT_LED_SCROLL_LOCK : 0);
    for (const auto &[device, traits] : devices_)
        libinput_device_led_update(device, static_cast<libinput_led>(leds_));
}

void InputDevices::dispatch()
{
    libinput_dispatch(libinput_.get());
    while (const Owned<libinput_event, libinput_event_destroy> event{libinput_get_event(libinput_.get())})
        handle(event.get());
    const bool lid_closed = !closed_lids_.empty();
    if (std::exchange(told_lid_closed_, lid_closed) != lid_closed)
        listener_.lid_changed(lid_closed);
}

void InputDevices::add_device(libinput_device *device)
{
    const UdevDevice node{libinput_device_get_udev_device(device)};
    const char *path = node ? udev_device_get_devnode(node.get()) : nullptr;
    const auto file =
        std::ranges::find_if(files_, [&](const auto &entry) { return path && entry.second->path() == path; });
    devices_[device] = set_up_input_device(device, file == files_.end() ? -1 : file->first);
    libinput_device_led_update(device, static_cast<libinput_led>(leds_));
    devices_[device].id = listener_.input_devices().add(devices_[device].info);
    trace("input from {}", devices_[device].identity.name);
}

// libinput also removes a device that a VT switch revokes, even before the seat reports the switch. So a
// closed lid is forgotten only if its device has left sysfs.
void InputDevices::remove_device(libinput_device *device)
{
    listener_.input_devices().remove(devices_[device].id);
    devices_.erase(device);
    if (const std::string path = sysfs_path(device); access(path.c_str(), F_OK) != 0)
        closed_lids_.erase(path);
}

void InputDevices::handle(libinput_event *event)
{
    const libinput_event_type type = libinput_event_get_type(event);
    libinput_device *device = libinput_event_get_device(event);
    if (type == LIBINPUT_EVENT_DEVICE_ADDED) {
        add_device(device);
    } else if (type == LIBINPUT_EVENT_DEVICE_REMOVED) {
        remove_device(device);
    } else if (type == LIBINPUT_EVENT_SWITCH_TOGGLE) {
        handle_switch(libinput_event_get_switch_event(event), device);
    } else if (type == LIBINPUT_EVENT_KEYBOARD_KEY) {
        handle_key(libinput_event_get_keyboard_event(event), device);
    } else if (type >= LIBINPUT_EVENT_POINTER_MOTION && type <= LIBINPUT_EVENT_POINTER_SCROLL_CONTINUOUS) {
        handle_pointer(type, libinput_event_get_pointer_event(event), device);
    } else if (type >= LIBINPUT_EVENT_TOUCH_DOWN && type <= LIBINPUT_EVENT_TOUCH_CANCEL) {
        handle_touch(type, libinput_event_get_touch_event(event), device);
    } else if (type >= LIBINPUT_EVENT_TABLET_TOOL_AXIS && type <= LIBINPUT_EVENT_TABLET_TOOL_BUTTON) {
        handle_tablet(type, libinput_event_get_tablet_tool_event(event), device);
    }
}

void InputDevices::handle_key(libinput_event_keyboard *event, libinput_device *device)
{
    const uint32_t code = libinput_event_keyboard_get_key(event);
    const Origin from = origin_of(device, libinput_event_keyboard_get_time_usec(event));
    if (devices_[device].may_be_absent && code >= KEY_Q && code <= KEY_M)
        listener_.input_devices().add_traits(from.device, trait::letters);
    listener_.key(code, libinput_event_keyboard_get_key_state(event) == LIBINPUT_KEY_STATE_PRESSED, from);
}

void InputDevices::handle_switch(libinput_event_switch *event, libinput_device *device)
{
    if (libinput_event_switch_get_switch(event) != LIBINPUT_SWITCH_LID)
        return;
    if (libinput_event_switch_get_switch_state(event) == LIBINPUT_SWITCH_STATE_ON)
        closed_lids_.insert(sysfs_path(device));
    else
        closed_lids_.erase(sysfs_path(device));
}

Origin InputDevices::origin_of(libinput_device *device, uint64_t microseconds)
{
    return {devices_[device].id, Tool::mouse, Clock::time_point{std::chrono::microseconds{microseconds}}};
}

void InputDevices::press(const Origin &from, libinput_device *device, Button button, bool pressed)
{
    if (!pressed || !listener_.digitizers().takes_press(devices_[device].identity))
        listener_.pointer().button(from, button, pressed);
}

void InputDevices::handle_pointer(libinput_event_type type, libinput_event_pointer *event,
                                  libinput_device *device)
{
    Pointer &pointer = listener_.pointer();
    const Origin from = origin_of(device, libinput_event_pointer_get_time_usec(event));
    if (type == LIBINPUT_EVENT_POINTER_MOTION) {
        const double scale = devices_[device].raw_scale;
        pointer.move_by(from, {libinput_event_pointer_get_dx(event), libinput_event_pointer_get_dy(event)},
                        {libinput_event_pointer_get_dx_unaccelerated(event) * scale,
                         libinput_event_pointer_get_dy_unaccelerated(event) * scale});
    } else if (type == LIBINPUT_EVENT_POINTER_MOTION_ABSOLUTE) {
        listener_.digitizers().point(from, devices_[device].identity,
                                     {libinput_event_pointer_get_absolute_x_transformed(event, 1),
                                      libinput_event_pointer_get_absolute_y_transformed(event, 1)});
    } else if (type == LIBINPUT_EVENT_POINTER_BUTTON) {
        if (const auto button = to_button(libinput_event_pointer_get_button(event)))
            press(from, device, *button,
                  libinput_event_pointer_get_button_state(event) == LIBINPUT_BUTTON_STATE_PRESSED);
    } else if (type != LIBINPUT_EVENT_POINTER_AXIS) { // which repeats the scroll events
        pointer.wheel(from, scroll_distance(type, event));
    }
}

void InputDevices::handle_touch(libinput_event_type type, libinput_event_touch *event,
                                libinput_device *device)
{
    Digitizers &digitizers = listener_.digitizers();
    const FingerId id{FingerId::Source::device,
                      static_cast<uint32_t>(libinput_event_touch_get_seat_slot(event))};
    const Origin from = origin_of(device, libinput_event_touch_get_time_usec(event));
    if (type == LIBINPUT_EVENT_TOUCH_UP)
        return digitizers.fingers().up(id, from.time);
    if (type == LIBINPUT_EVENT_TOUCH_CANCEL)
        return digitizers.fingers().cancel(id);
    const InputTraits &traits = devices_[device];
    const PointF position{libinput_event_touch_get_x_transformed(event, 1),
                          libinput_event_touch_get_y_transformed(event, 1)};
    if (type == LIBINPUT_EVENT_TOUCH_MOTION)
        digitizers.slide(from, id, traits.identity, position);
    else
        digitizers.touch(from, id, traits.identity, position, traits.reports_palms);
}

void InputDevices::handle_tablet(libinput_event_type type, libinput_event_tablet_tool *event,
                                 libinput_device *device)
{
    std::optional<Button> button;
    bool pressed = false;
    if (type == LIBINPUT_EVENT_TABLET_TOOL_TIP) {
        button = Button::left;
        pressed = libinput_event_tablet_tool_get_tip_state(event) == LIBINPUT_TABLET_TOOL_TIP_DOWN;
    } else if (type == LIBINPUT_EVENT_TABLET_TOOL_BUTTON) {
        button = to_button(libinput_event_tablet_tool_get_button(event));
        pressed = libinput_event_tablet_tool_get_seat_button_count(event) > 0;
    }
    if (button) {
        const uint32_t bit = 1U << static_cast<uint32_t>(*button);
        pen_buttons_ = pressed ? pen_buttons_ | bit : pen_buttons_ & ~bit;
    }
    const Origin from = origin_of(device, libinput_event_tablet_tool_get_time_usec(event)).with(Tool::pen);
    listener_.digitizers().pen(from, devices_[device].identity,
                               {libinput_event_tablet_tool_get_x_transformed(event, 1),
                                libinput_event_tablet_tool_get_y_transformed(event, 1)},
                               pen_state(event, pen_buttons_));
    if (button)
        press(from, device, *button, pressed);
}

} // namespace winekms
