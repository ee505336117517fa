// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/input_setup.hpp"
#include "backend/kms/joysticks.hpp"
#include "backend/kms/seat.hpp"
#include "scan/udev.hpp"

#include <set>

namespace winekms {

/// The seat's keyboards, mice, touchpads, tablets, touch screens and lid, through libinput; and its
/// joysticks.
class InputDevices {
public:
    static std::unique_ptr<InputDevices> open(wl_event_loop *loop, udev *context, Seat &seat,
                                              BackendListener &listener);

    /// Closes every device, and lets go of every key and button.
    void suspend();
    void resume();
    void set_leds(Leds leds);

private:
    InputDevices(wl_event_loop *loop, udev *context, Seat &seat, BackendListener &listener);
    int open_file(const char *path);
    void report_failures();
    void warn_once(const std::string &warning);
    void watch_joysticks();
    void dispatch();
    void handle(libinput_event *event);
    void add_device(libinput_device *device);
    void remove_device(libinput_device *device);
    void handle_key(libinput_event_keyboard *event, libinput_device *device);
    void handle_pointer(libinput_event_type type, libinput_event_pointer *event, libinput_device *device);
    void handle_touch(libinput_event_type type, libinput_event_touch *event, libinput_device *device);
    void handle_tablet(libinput_event_type type, libinput_event_tablet_tool *event, libinput_device *device);
    void handle_switch(libinput_event_switch *event, libinput_device *device);
    Origin origin_of(libinput_device *device, uint64_t microseconds);
    void press(const Origin &from, libinput_device *device, Button button, bool pressed);

    wl_event_loop *loop_;
    udev *udev_;
    Seat &seat_;
    BackendListener &listener_;
    std::map<int, std::unique_ptr<Seat::Device>> files_; ///< by descriptor
    std::map<libinput_device *, InputTraits> devices_;
    std::map<std::string, int> failures_; ///< errno, by the path that could not be opened
    Idle report_failures_;
    std::set<std::string> warned_;
    std::unique_ptr<Joysticks> joysticks_; ///< null while suspended
    uint32_t pen_buttons_ = 0;
    std::set<std::string> closed_lids_; ///< by path in sysfs
    bool told_lid_closed_ = false;
    int leds_ = 0;
    Owned<libinput, libinput_unref> libinput_;
    std::optional<Watch> watch_;
    Idle first_events_; ///< reads the first events once the loop runs, since a touch needs a layout
};

} // namespace winekms
