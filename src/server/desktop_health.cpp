#include "server/desktop_health.hpp"

#include "base/log.hpp"

namespace winekms {
namespace {

/// `wineserver -k` ends the desktop and its programs in no order, and kills within two seconds.
constexpr auto grace = std::chrono::seconds{3};

} // namespace

DesktopHealth::DesktopHealth(wl_event_loop *loop, Failure fail)
    : fail_(std::move(fail)),
      orphans_stay_(loop, [this] { fail_("Wine's desktop or wineserver has died under its programs"); }),
      // explorer.exe ends like this when a program has tired of waiting, and has made the desktop itself.
      none_came_(loop, [] {
          warn("Wine's desktop has ended as it started; a program that did not wait for it runs on Wine's "
               "null driver, and shows nothing");
      })
{
}

void DesktopHealth::joined(ClientId client, pid_t process)
{
    programs_[client] = process;
    if (!has_desktop_)
        early_.insert(client);
}

void DesktopHealth::left(ClientId client)
{
    if (const auto gone = programs_.extract(client))
        desktops_.erase(gone.mapped());
    if (early_.erase(client) && early_.empty())
        none_came_.set_after(grace);
    homes_.erase(client);
    orphans_.erase(client);
    check_orphans();
}

void DesktopHealth::took_over(pid_t process)
{
    desktops_.insert(process);
    std::erase_if(orphans_, [&](const auto &orphan) { return orphan.second == process; });
    check_orphans();
}

void DesktopHealth::check_orphans()
{
    if (!orphans_.empty() || !orphans_stay_.is_set())
        return;
    orphans_stay_.cancel();
    for (const Callback &waiter : std::exchange(waiters_, {}))
        waiter();
}

void DesktopHealth::set_has_desktop(bool has_desktop)
{
    if (std::exchange(has_desktop_, has_desktop) == has_desktop)
        return;
    if (has_desktop) {
        early_.clear();
        none_came_.cancel();
    } else if (!programs_.empty()) {
        orphans_ = programs_;
        orphans_stay_.set_after(grace);
    }
}

void DesktopHealth::uses(ClientId client, uint32_t desktop)
{
    if (uint32_t &home = homes_.try_emplace(client, desktop).first->second; home != desktop)
        home = 0;
}

void DesktopHealth::orphaned(uint32_t desktop, const std::set<pid_t> &processes)
{
    for (const auto &[client, home] : homes_) {
        const auto program = programs_.find(client);
        if (home == desktop && program != programs_.end() && processes.contains(program->second))
            orphans_.insert(*program);
    }
    if (!orphans_.empty() && !orphans_stay_.is_set())
        orphans_stay_.set_after(grace);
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

void DesktopHealth::when_sound(Callback callback)
{
    if (orphans_.empty())
        callback();
    else
        waiters_.push_back(std::move(callback));
}

} // namespace winekms
