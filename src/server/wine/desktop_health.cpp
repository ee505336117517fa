// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/desktop_health.hpp"

#include "base/log.hpp"

namespace winekms {
namespace {

/// `wineserver -k` ends the desktop and its programs in no order, and kills within two seconds.
constexpr auto grace = std::chrono::seconds{3};

} // namespace

DesktopHealth::DesktopHealth(wl_event_loop *loop, Failure fail)
    : fail_(std::move(fail)),
      orphan_timeout_(loop, [this] { fail_("Wine's desktop or wineserver has died under its programs"); }),
      // explorer.exe ends like this when a program has timed out waiting for it, and has made the desktop
      // itself.
      desktop_timeout_(loop, [] {
          warn("Wine's desktop has ended as it started; a program that did not wait for it runs on Wine's "
               "null driver, and shows nothing");
      })
{
}

void DesktopHealth::joined(ClientId client, pid_t process)
{
    programs_[client] = process;
    if (!has_desktop_)
        before_desktop_.insert(client);
}

void DesktopHealth::left(ClientId client)
{
    if (const auto gone = programs_.extract(client))
        desktops_.erase(gone.mapped());
    if (before_desktop_.erase(client) && before_desktop_.empty())
        desktop_timeout_.set_after(grace);
    only_desktops_.erase(client);
    orphans_.erase(client);
    check_orphans();
}

void DesktopHealth::desktop_started(pid_t process)
{
    desktops_.insert(process);
    std::erase_if(orphans_, [&](const auto &orphan) { return orphan.second == process; });
    check_orphans();
}

void DesktopHealth::check_orphans()
{
    if (!orphans_.empty() || !orphan_timeout_.is_set())
        return;
    orphan_timeout_.cancel();
    for (const Callback &waiter : std::exchange(waiters_, {}))
        waiter();
}

void DesktopHealth::set_has_desktop(bool has_desktop)
{
    if (std::exchange(has_desktop_, has_desktop) == has_desktop)
        return;
    if (has_desktop) {
        before_desktop_.clear();
        desktop_timeout_.cancel();
    } else if (!programs_.empty()) {
        orphans_ = programs_;
        orphan_timeout_.set_after(grace);
    }
}

void DesktopHealth::uses_desktop(ClientId client, uint32_t desktop)
{
    if (uint32_t &only = only_desktops_.try_emplace(client, desktop).first->second; only != desktop)
        only = 0;
}

void DesktopHealth::orphaned(uint32_t desktop, const std::set<pid_t> &processes)
{
    for (const auto &[client, only] : only_desktops_) {
        const auto program = programs_.find(client);
        if (only == desktop && program != programs_.end() && processes.contains(program->second))
            orphans_.insert(*program);
    }
    if (!orphans_.empty() && !orphan_timeout_.is_set())
        orphan_timeout_.set_after(grace);
}

std::vector<pid_t> DesktopHealth::programs() const
{
    std::vector<pid_t> processes;
    for (const auto &[client, process] : programs_) {
        if (!desktops_.contains(process))
            processes.push_back(process);
    }
    return processes;
}

void DesktopHealth::when_healthy(Callback callback)
{
    if (orphans_.empty())
        callback();
    else
        waiters_.push_back(std::move(callback));
}

} // namespace winekms
