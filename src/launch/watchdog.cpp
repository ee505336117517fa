// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/watchdog.hpp"

#include "base/file.hpp"
#include "base/text.hpp"
#include "base/unix_socket.hpp"

#include <unistd.h>

namespace winekms {
namespace {

constexpr int ticks_in_a_period = 4;

} // namespace

void Watchdog::start()
{
    // The variables may be meant for a script that has started this process.
    if (const std::string meant = environment("WATCHDOG_PID", environment("SYSTEMD_EXEC_PID"));
        !meant.empty() && to_number<pid_t>(meant) != getpid())
        return;
    socket_ = environment("NOTIFY_SOCKET");
    period_ = std::chrono::microseconds{to_number<int64_t>(environment("WATCHDOG_USEC")).value_or(0)};
    notify("READY=1");
    if (period_ > Clock::duration{})
        tick();
}

void Watchdog::notify(std::string_view state) const
{
    if (socket_.empty())
        return;
    sockaddr_un address = unix_address(socket_);
    if (socket_.starts_with('@')) // in the abstract namespace
        address.sun_path[0] = '\0';
    const size_t length =
        offsetof(sockaddr_un, sun_path) + std::min(socket_.size(), sizeof(address.sun_path));
    const Fd fd{socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0)};
    sendto(fd.get(), state.data(), state.size(), MSG_DONTWAIT, reinterpret_cast<sockaddr *>(&address),
           length);
}

void Watchdog::tick()
{
    notify("WATCHDOG=1");
    timer_.set_after(period_ / ticks_in_a_period);
    if ((*unanswered_ticks_)++ == 0)
        hooks_.ping_wine([ticks = unanswered_ticks_] { *ticks = 0; });
    else if (*unanswered_ticks_ > ticks_in_a_period)
        hooks_.wine_hangs();
}

} // namespace winekms
