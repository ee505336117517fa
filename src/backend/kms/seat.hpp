#pragma once

#include "base/loop.hpp"

#include <optional>
#include <string>

struct libseat;

namespace winekms {

/// The right to the console's devices, through seatd or logind. Whoever gives it also restores the
/// console when this process ends, however it ends.
class Seat {
public:
    /// A device file that goes back to the seat with this object.
    class Device {
    public:
        Device(libseat *seat, int id, Fd fd) : seat_(seat), id_(id), fd_(std::move(fd)) {}
        Device(const Device &) = delete;
        Device &operator=(const Device &) = delete;
        ~Device();

        int fd() const { return fd_.get(); }

    private:
        libseat *seat_;
        int id_;
        Fd fd_;
    };

    /// Waits until the seat is active. Throws an Error that says how to get one.
    static std::unique_ptr<Seat> open(wl_event_loop *loop);
    Seat(const Seat &) = delete;
    Seat &operator=(const Seat &) = delete;
    ~Seat();

    std::string name() const;
    bool active() const { return active_; }
    /// Null, with errno set, where it cannot be opened.
    std::unique_ptr<Device> open_device(const std::string &path);
    void switch_vt(int number);

    /// Called when active() has changed. Devices must be left alone once it returns from becoming inactive.
    Callback on_change;
    Callback on_lost;

private:
    Seat() = default;
    void set_active(bool active);
    void dispatch();

    libseat *seat_ = nullptr;
    bool active_ = false;
    std::optional<Watch> watch_;
    std::optional<Idle> queued_;
};

} // namespace winekms
