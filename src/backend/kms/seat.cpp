#include "backend/kms/seat.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

extern "C" {
#include <libseat.h>
}

namespace winekms {

Seat::Device::~Device()
{
    libseat_close_device(seat_, id_);
}

std::unique_ptr<Seat> Seat::open(wl_event_loop *loop)
{
    static libseat_seat_listener listener{
        .enable_seat = [](libseat *, void *data) { static_cast<Seat *>(data)->set_active(true); },
        .disable_seat =
            [](libseat *seat, void *data) {
                static_cast<Seat *>(data)->set_active(false);
                libseat_disable_seat(seat);
            },
    };
    std::unique_ptr<Seat> self{new Seat};
    self->seat_ = libseat_open_seat(&listener, self.get());
    if (!self->seat_)
        throw Error(
            "no seat gives access to the screen: log in on a text console, or start seatd and join its "
            "group; --backend virtual needs no screen");

    const auto deadline = Clock::now() + std::chrono::seconds{10};
    while (!self->active_) {
        if (libseat_dispatch(self->seat_, 100) < 0 || Clock::now() > deadline)
            throw Error(
                "the seat did not become active: switch to this session's console, or end the program "
                "that has the screen");
    }
    self->watch_.emplace(loop, libseat_get_fd(self->seat_), [seat = self.get()] { seat->dispatch(); });
    self->queued_.emplace(loop, [seat = self.get()] { seat->dispatch(); });
    return self;
}

Seat::~Seat()
{
    watch_.reset();
    if (seat_)
        libseat_close_seat(seat_);
}

void Seat::dispatch()
{
    if (libseat_dispatch(seat_, 0) < 0 && on_lost)
        on_lost();
}

void Seat::set_active(bool active)
{
    active_ = active;
    if (on_change)
        guarded(on_change);
}

std::string Seat::name() const
{
    const char *name = libseat_seat_name(seat_);
    return name && *name ? name : "seat0";
}

std::unique_ptr<Seat::Device> Seat::open_device(const std::string &path)
{
    // While it waits for an answer, libseat can read an event that the descriptor then no longer shows.
    if (queued_)
        queued_->schedule();
    int fd = -1;
    const int id = libseat_open_device(seat_, path.c_str(), &fd);
    return id < 0 ? nullptr : std::make_unique<Device>(seat_, id, Fd{fd});
}

void Seat::switch_vt(int number)
{
    libseat_switch_session(seat_, number);
}

} // namespace winekms
