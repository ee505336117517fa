// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/seat.hpp"

#include "backend/kms/console.hpp"
#include "base/error.hpp"
#include "base/log.hpp"

#include <poll.h>
#include <xf86drm.h>

extern "C" {
#include <libseat.h>
}

namespace winekms {
namespace {

/// libseat_dispatch() reports no error at the end of seatd's stream, nor when logind's bus has closed.
bool has_hung_up(libseat *seat)
{
    pollfd connection{libseat_get_fd(seat), POLLRDHUP};
    return connection.fd < 0 || poll(&connection, 1, 0) > 0;
}

} // namespace

Seat::Device::Device(Seat &seat, int id, std::string path, Fd fd)
    : seat_(seat), id_(id), path_(std::move(path)), fd_(std::make_shared<Fd>(std::move(fd)))
{
    seat_.devices_.push_back(this);
}

Seat::Device::~Device()
{
    std::erase(seat_.devices_, this);
    guarded([this] { seat_.queued_->schedule(); });
    guarded([this] {
        if (libseat_close_device(seat_.seat_, id_) != 0)
            trace_failure(errno, "give {} back to the seat", path_);
    });
}

// drmIsMaster() makes the same call, but reports an unplugged card (ENODEV) as master.
std::optional<bool> Seat::Device::is_master() const
{
    const int result = path_.starts_with(DRM_DIR_NAME) ? drmAuthMagic(fd(), 0) : -ENODEV;
    return result == -ENODEV ? std::nullopt : std::optional{result != -EACCES};
}

std::unique_ptr<Seat> Seat::open(wl_event_loop *loop)
{
    static libseat_seat_listener listener{
        .enable_seat =
            [](libseat *, void *data) {
                static_cast<Seat *>(data)->enabled_ = true;
                static_cast<Seat *>(data)->begin_turn();
            },
        .disable_seat =
            [](libseat *seat, void *data) {
                static_cast<Seat *>(data)->enabled_ = false;
                static_cast<Seat *>(data)->set_active(false);
                guarded([&] {
                    if (libseat_disable_seat(seat) != 0)
                        trace_failure(errno, "release the seat");
                });
            },
    };
    std::unique_ptr<Seat> self{new Seat};
    self->seat_ = libseat_open_seat(&listener, self.get());
    if (!self->seat_) {
        trace_failure(errno, "open a seat");
        throw Error(
            "no seat gives access to the screen: log in on a text console, or start seatd and join its "
            "group; --backend virtual needs no screen");
    }

    const auto deadline = Clock::now() + std::chrono::seconds{10};
    while (!self->active_) {
        if (libseat_dispatch(self->seat_, 100) < 0 || Clock::now() > deadline)
            throw Error(
                "the seat did not become active: switch to this session's console, or end the program "
                "that has the screen");
    }
    if (self->name() == "seat0") // the only one with VTs
        self->console_ = active_console();
    self->watch_.emplace(loop, libseat_get_fd(self->seat_), [seat = self.get()] { seat->dispatch(); });
    self->queued_.emplace(loop, [seat = self.get()] { seat->dispatch(); });
    self->queued_->schedule();
    return self;
}

Seat::~Seat()
{
    watch_.reset();
    if (!seat_)
        return;
    const bool is_abandoned = has_hung_up(seat_);
    libseat_close_seat(seat_);
    if (is_abandoned && !console_.empty())
        restore_console(console_);
}

void Seat::dispatch()
{
    if (!watch_)
        return;
    if (libseat_dispatch(seat_, 0) >= 0 && !has_hung_up(seat_))
        return follow_cards();
    watch_.reset();
    if (on_lost)
        on_lost();
}

// Under logind, libseat before 0.9 learns of a VT switch only through an open card. It misses one that
// happens while there is none, and then ignores the next one. So DRM master decides whether the seat is
// active.
void Seat::follow_cards()
{
    std::optional<bool> has_master;
    for (const Device *device : devices_)
        has_master = std::max(has_master, device->is_master());
    if (std::exchange(has_master_, has_master) != true && has_master == true)
        begin_turn();
    else if (has_master == false && (!enabled_ || (!console_.empty() && active_console() != console_)))
        set_active(false);
}

// Goes through the inactive state even if the seat seems active: an unnoticed VT switch may have revoked the
// input devices.
void Seat::begin_turn()
{
    has_master_ = true;
    set_active(false);
    set_active(true);
}

void Seat::set_active(bool active)
{
    if (std::exchange(active_, active) == active)
        return;
    trace("the seat is {}", active ? "active" : "inactive");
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
    queued_->schedule();
    int fd = -1;
    errno = 0;
    const int id = libseat_open_device(seat_, path.c_str(), &fd);
    if (id >= 0)
        return std::make_unique<Device>(*this, id, path, Fd{fd});
    if (errno == 0 || errno == EAGAIN) // libseat does not pass logind's reason on
        errno = EIO;
    return nullptr;
}

void Seat::switch_vt(int number)
{
    if (libseat_switch_session(seat_, number) != 0)
        trace_failure(errno, "switch to VT {}", number);
}

} // namespace winekms
