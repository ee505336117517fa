// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"

#include <optional>
#include <string>
#include <vector>

struct libseat;

namespace winekms {

/// Access to the console's devices, through seatd or logind. That seat manager also restores the console when
/// this process ends, however it ends.
class Seat {
public:
    /// A device file that goes back to the seat with this object.
    class Device {
    public:
        Device(Seat &seat, int id, std::string path, Fd fd);
        Device(const Device &) = delete;
        Device &operator=(const Device &) = delete;
        ~Device();

        int fd() const { return fd_->get(); }
        /// For what may outlive this object.
        const SharedFd &shared_fd() const { return fd_; }
        const std::string &path() const { return path_; }
        /// Whether this process is the card's DRM master. Nothing for a card that has been unplugged, and for
        /// any other kind of device.
        std::optional<bool> is_master() const;

    private:
        Seat &seat_;
        int id_;
        std::string path_;
        SharedFd fd_;
    };

    /// Waits until the seat is active. Throws an Error that says how to get one.
    static std::unique_ptr<Seat> open(wl_event_loop *loop);
    Seat(const Seat &) = delete;
    Seat &operator=(const Seat &) = delete;
    ~Seat();

    std::string name() const;
    bool active() const { return active_; }
    /// Null, with errno set, where it cannot be opened. While the seat is not active, only logind opens any.
    std::unique_ptr<Device> open_device(const std::string &path);
    void switch_vt(int number);

    /// Called when active() has changed. Devices must be left alone once it returns from becoming inactive.
    Callback on_change;
    /// Called once if the seat manager goes. Its devices are then revoked, or can no longer change hands.
    Callback on_lost;

private:
    Seat() = default;
    void set_active(bool active);
    void begin_turn();
    void dispatch();
    void follow_cards();

    libseat *seat_ = nullptr;
    std::string console_;
    std::vector<const Device *> devices_;
    bool active_ = false;
    bool enabled_ = false;           ///< as libseat last reported; follow_cards() can overrule it
    std::optional<bool> has_master_; ///< of any card, when last seen; nothing without a card
    std::optional<Watch> watch_;
    std::optional<Idle> queued_;
};

} // namespace winekms
