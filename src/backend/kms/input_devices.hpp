#pragma once

#include "backend/backend.hpp"
#include "backend/kms/seat.hpp"
#include "scan/udev.hpp"

#include <libinput.h>

namespace winekms {

/// The seat's keyboards, mice, touchpads, tablets and touch screens, through libinput.
class InputDevices {
public:
    static std::unique_ptr<InputDevices> open(wl_event_loop *loop, udev *context, Seat &seat,
                                              BackendListener &listener);

    /// Closes every device, and lets go of every key and button.
    void suspend();
    void resume();
    void set_leds(Leds leds);

private:
    InputDevices(wl_event_loop *loop, Seat &seat, BackendListener &listener)
        : seat_(seat), listener_(listener), first_events_(loop, [this] { dispatch(); })
    {
    }
    void dispatch();
    void handle(libinput_event *event);
    void add_device(libinput_device *device);
    void handle_pointer(libinput_event_type type, libinput_event_pointer *event, libinput_device *device);
    void handle_touch(libinput_event_type type, libinput_event_touch *event, libinput_device *device);
    void handle_tablet(libinput_event_type type, libinput_event_tablet_tool *event, libinput_device *device);
    void point(libinput_device *device, PointF fraction);

    Seat &seat_;
    BackendListener &listener_;
    std::map<int, std::unique_ptr<Seat::Device>> files_; ///< by descriptor
    std::map<libinput_device *, AbsoluteDevice> devices_;
    std::optional<int32_t> leading_touch_; ///< the finger that acts as the pointer
    int leds_ = 0;
    Owned<libinput, libinput_unref> libinput_;
    std::optional<Watch> watch_;
    Idle first_events_; ///< these wait for the loop, since a touch needs a layout
};

} // namespace winekms
