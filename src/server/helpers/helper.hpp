// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "base/packages.hpp"
#include "launch/process.hpp"
#include "launch/waiting.hpp"
#include "server/socket.hpp"

namespace winekms {

/// Another project's program that the server starts as its Wayland client, and starts again when it has
/// ended. It is handed its connection, so the server knows it from all other clients.
class Helper {
public:
    struct Command {
        std::string purpose; ///< such as "the on-screen keyboard"
        Need need;
        Arguments words;
        EnvironmentChanges environment;
    };

    Helper(wl_display *display, const Socket &socket);
    Helper(const Helper &) = delete;
    Helper &operator=(const Helper &) = delete;
    ~Helper();

    /// Only the first call counts. If the program is not installed, it says what to install.
    void keep_running(Command command);
    bool is(const wl_client *client) const { return client == client_; }
    /// For its files. It goes when the server ends.
    std::filesystem::path folder() const { return socket_.path().parent_path(); }
    bool is_running() const { return client_; }
    /// Input has been sent to it. If that is still unread after some seconds, the program is killed.
    void expect_reading();

private:
    void start();
    void restart();
    void lost();
    bool has_unread() const;
    void check_reading();

    wl_display *display_;
    const Socket &socket_;
    Command command_{};
    wl_client *client_ = nullptr;
    struct Ending {
        wl_listener listener; ///< first, so that its address is this struct's
        Helper *owner;
    } ending_;
    std::optional<Pidfd> process_;
    Clock::time_point started_;
    Clock::duration pause_{};
    Timer restart_;
    Timer reading_;
};

} // namespace winekms
