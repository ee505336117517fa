// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/joysticks.hpp"

#include "backend/kms/evdev.hpp"
#include "base/error.hpp"
#include "base/log.hpp"

#include <array>
#include <unistd.h>

namespace winekms {
namespace {

// A joystick can send a thousand reports a second, even at rest, so the server stops watching it for a while
// after each read.
constexpr auto pause_after_activity = std::chrono::milliseconds{500};
constexpr auto pause_after_jitter = std::chrono::milliseconds{50};

/// Reads the present state from the kernel. True if it differs from the known one by more than jitter.
bool catch_up(int fd, JoystickState &state)
{
    bool is_active = false;
    for (const auto &[code, axis] : evdev_axes(fd))
        is_active |= state.set_axis(code, axis);
    if (JoystickState::Buttons buttons{}; ioctl(fd, EVIOCGKEY(sizeof(buttons)), buttons.data()) >= 0)
        is_active |= state.set_buttons(buttons);
    return is_active;
}

} // namespace

std::unique_ptr<Joysticks> Joysticks::open(wl_event_loop *loop, udev *context, std::string seat, Hooks hooks)
{
    std::unique_ptr<Joysticks> self{new Joysticks(loop, context, std::move(seat), std::move(hooks))};
    self->monitor_ = watch_subsystem(context, "input");
    if (!self->monitor_)
        throw_errno("cannot watch udev for joysticks");
    // The rescan is an idle callback, so that an unplugged joystick is closed first, in case a new one has
    // taken its node.
    self->hotplug_.emplace(loop, udev_monitor_get_fd(self->monitor_.get()), [joysticks = self.get()] {
        if (drain(joysticks->monitor_))
            joysticks->rescan_.schedule();
    });
    self->open_new();
    return self;
}

Joysticks::Joysticks(wl_event_loop *loop, udev *context, std::string seat, Hooks hooks)
    : loop_(loop),
      udev_(context),
      seat_(std::move(seat)),
      hooks_(std::move(hooks)),
      rescan_(loop, [this] { open_new(); }),
      pause_(loop, [this] { set_paused(false); })
{
}

void Joysticks::open_new()
{
    for (const InputNode &node : find_input_nodes(udev_, seat_)) {
        if (!node.is_joystick || joysticks_.contains(node.path))
            continue;
        Fd fd = node.open();
        if (!fd) {
            if (errno != ENODEV && errno != ENXIO) // which mean that it is being unplugged
                hooks_.failure(node.explain_failure(errno));
            continue;
        }
        Joystick &joystick = joysticks_[node.path];
        joystick.fd = std::move(fd);
        catch_up(joystick.fd.get(), joystick.state);
        joystick.watch.emplace(loop_, joystick.fd.get(), [this, path = node.path] { read_events(path); });
        trace("watching the joystick {}", node.name);
    }
}

void Joysticks::read_events(const std::string &path)
{
    Joystick &joystick = joysticks_.at(path);
    bool is_active = false;
    bool has_lost_events = false;
    std::array<input_event, 64> events{};
    ssize_t size = 0;
    while ((size = read(joystick.fd.get(), events.data(), sizeof(events))) > 0) {
        for (const input_event &event : std::span{events}.first(size / sizeof(input_event))) {
            is_active |= joystick.state.apply(event);
            has_lost_events |= event.type == EV_SYN && event.code == SYN_DROPPED;
        }
    }
    if (size == 0 || errno != EAGAIN)
        joysticks_.erase(path);
    else if (has_lost_events) // the kernel's queue holds only some eight reports
        is_active |= catch_up(joystick.fd.get(), joystick.state);

    set_paused(true);
    if (is_active || !pause_.is_set())
        pause_.set_after(is_active ? pause_after_activity : pause_after_jitter);
    if (is_active)
        hooks_.activity();
}

void Joysticks::set_paused(bool paused)
{
    for (auto &[path, joystick] : joysticks_)
        joystick.watch->set_paused(paused);
}

} // namespace winekms
