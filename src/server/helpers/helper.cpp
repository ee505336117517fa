// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/helper.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <fcntl.h>
#include <linux/sockios.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

namespace winekms {

using namespace std::chrono_literals;

Helper::Helper(wl_display *display, const Socket &socket)
    : display_(display),
      socket_(socket),
      ending_{{}, this},
      restart_(wl_display_get_event_loop(display), [this] { restart(); }),
      reading_(wl_display_get_event_loop(display), [this] { check_reading(); })
{
    ending_.listener.notify = [](wl_listener *listener, void *) {
        guarded([&] { reinterpret_cast<Ending *>(listener)->owner->lost(); });
    };
}

Helper::~Helper()
{
    if (client_)
        wl_list_remove(&ending_.listener.link);
    if (process_)
        process_->send(SIGTERM);
}

void Helper::keep_running(Command command)
{
    if (!command_.words.empty())
        return;
    command_ = std::move(command);
    if (is_installed(command_.words.at(0)))
        start();
    else
        warn("{} needs {}; {}", command_.purpose, command_.words[0], how_to_install(command_.need));
}

void Helper::restart()
{
    warn("{} has ended, and is started again; --verbose shows its messages", command_.purpose);
    if (const auto old = std::exchange(process_, std::nullopt))
        old->send(SIGKILL);
    start();
}

void Helper::start()
{
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw_errno("cannot make a connection for " + command_.purpose);
    Fd ours{ends[0]};
    const Fd theirs{ends[1]};
    const Fd nowhere{verbose ? -1 : open("/dev/null", O_WRONLY | O_CLOEXEC)};

    // wvkbd 0.12 would spin for ever on the connection of a server that was killed.
    Arguments words{"setpriv", "--pdeathsig", "TERM"};
    words.insert(words.end(), command_.words.begin(), command_.words.end());
    EnvironmentChanges changes = command_.environment;
    changes.insert({{"WAYLAND_SOCKET", "0"},
                    {"XDG_RUNTIME_DIR", folder()},
                    {"WAYLAND_DISPLAY", std::nullopt},
                    {"DISPLAY", std::nullopt}});
    process_ = Pidfd::open(spawn(words, changes, {theirs.get(), verbose ? 2 : nowhere.get(), nowhere.get()}));
    started_ = Clock::now();
    client_ = wl_client_create(display_, ours.get());
    if (!client_)
        throw_errno("cannot connect " + command_.purpose);
    ours.release();
    wl_client_add_destroy_listener(client_, &ending_.listener);
}

/// The warning waits for the restart, which a server that is ending never gets to.
void Helper::lost()
{
    wl_list_remove(&ending_.listener.link);
    client_ = nullptr;
    reading_.cancel();
    pause_ = Clock::now() - started_ > 1min ? 50ms : std::clamp<Clock::duration>(4 * pause_, 50ms, 1min);
    restart_.set_after(pause_);
}

void Helper::expect_reading()
{
    if (!reading_.is_set() || !has_unread())
        reading_.set_after(3s);
}

bool Helper::has_unread() const
{
    int unread = 0;
    return client_ && ioctl(wl_client_get_fd(client_), SIOCOUTQ, &unread) == 0 && unread > 0;
}

void Helper::check_reading()
{
    if (!process_ || !has_unread())
        return;
    warn("{} has stopped answering", command_.purpose);
    process_->send(SIGKILL);
}

} // namespace winekms
