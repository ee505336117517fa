// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/wind_down.hpp"

#include "base/log.hpp"
#include "launch/signals.hpp"

#include <algorithm>
#include <csignal>
#include <unistd.h>

namespace winekms {
namespace {

using namespace std::chrono_literals;

void signal_all(const Pidfds &processes, int signal)
{
    for (const Pidfd &process : processes)
        process.send(signal);
}

Pidfds our_programs(const Census &census)
{
    return joined({census.programs, census.starting});
}

Pidfds programs_and_desktops(const Census &census)
{
    return joined({our_programs(census), census.desktops});
}

Pidfds all_ours(const Census &census)
{
    return joined({programs_and_desktops(census), census.linux_processes});
}

Pidfds with_wines_own(const Census &census)
{
    return joined({programs_and_desktops(census), census.services, census.other_desktops});
}

/// What must end before the next command finds the registry written and no desktop running.
Pidfds wine_to_wait_for(const Census &census)
{
    Pidfds processes = census.desktops;
    if (census.wineserver && !census.is_wineserver_kept())
        processes.push_back(*census.wineserver);
    return processes;
}

} // namespace

void WindDown::take_prefix(const Prefix &prefix, const Wine &wine)
{
    lock_ = prefix.claim();
    prefix_ = prefix.path();
    prefix.prepare(wine);
    registry_ = RegistryFiles::of(prefix_);
    if (const auto cause = registry_.why_unsaved())
        warn("{}", *cause);
}

/// A process may have started another just before it was killed, so this goes on until a census finds none.
void WindDown::kill_all(Choice choose) const
{
    const Clock::time_point deadline = Clock::now() + 5s;
    for (Pidfds victims; Clock::now() < deadline && !(victims = choose(census())).empty();) {
        signal_all(victims, SIGKILL);
        wait_for_end(victims, deadline - Clock::now(), OnSignal::keep_waiting);
    }
}

bool WindDown::clear_after_wineserver() const
{
    const Census first = census();
    if (!first.has_lost_wineserver())
        return false;
    // A wineserver that ends in good order may be a moment ahead of its last processes.
    wait_for_end(with_wines_own(first), 2s);
    if (!census().has_lost_wineserver())
        return false;
    kill_all(with_wines_own);
    return true;
}

void WindDown::kill_programs() const
{
    kill_all(programs_and_desktops);
}

bool WindDown::wait_for_wine(Clock::duration patience) const
{
    return wait_for_end(wine_to_wait_for(census()), patience);
}

void WindDown::wait() const
{
    // Programs that have loaded the driver end with the server, and a prefix's own services at most five
    // seconds later. A console program that `exec` leaves behind keeps running.
    const Clock::time_point deadline = Clock::now() + 6s;
    Census now = census();
    for (; !our_programs(now).empty(); now = census()) {
        if (!wait_for_end(our_programs(now), deadline - Clock::now()) && !census().programs.empty())
            return say("Wine goes on for a program that is still running, and writes its registry later");
        if (Clock::now() > deadline)
            break;
    }
    if (wait_for_end(wine_to_wait_for(now), 6s))
        return;
    // Another program may have joined meanwhile. Or a script has killed Wine's first process before it had
    // connected, and a wineserver that has never had a process stays for ever.
    now = census();
    if (now.wineserver && !now.has_windows_processes && !now.is_wineserver_kept() &&
        Process{now.wineserver->id()}.parent() == getpid())
        now.wineserver->send(SIGINT);
    if (!wait_for_end(wine_to_wait_for(now), 54s))
        warn("Wine is still running a minute after its last program, and may not have written its registry");
}

void WindDown::force() const
{
    kill_programs();
    // wineserver writes the registry on SIGTERM too.
    for (const int signal : {SIGCONT, SIGTERM, SIGKILL}) {
        if (const auto wineserver = census().wineserver)
            wineserver->send(signal);
        if (wait_for_wine(15s))
            break;
    }
    clear_after_wineserver();
}

void WindDown::end_now() const
{
    const Census first = census();
    signal_all(first.linux_processes, SIGTERM);
    signal_all(first.linux_processes, SIGCONT);
    kill_programs();
    wait_for_end(first.linux_processes, 2s, OnSignal::keep_waiting);
    kill_all(all_ours);
    if (lock_)
        end_wineserver();
}

void WindDown::end_wineserver() const
{
    const Census now = census();
    if (now.is_wineserver_kept())
        return;
    const Pidfds wineserver = now.wineserver ? Pidfds{*now.wineserver} : Pidfds{};
    signal_all(wineserver, SIGCONT);
    // A prefix's services get a moment to stop in good order.
    if (!now.services.empty())
        wait_for_end(wineserver, 1s, OnSignal::keep_waiting);
    kill_all(with_wines_own);
    for (const int signal : {SIGTERM, SIGKILL}) {
        signal_all(wineserver, signal);
        wait_for_end(wineserver, 15s, OnSignal::keep_waiting);
    }
}

std::optional<std::string> WindDown::lost_registry() const
{
    const auto cause = registry_.why_unsaved();
    return cause ? std::optional{*cause + "; the changes since this start are lost"} : std::nullopt;
}

int with_wind_down(const std::function<int(WindDown &)> &work)
{
    adopt_orphans();
    mark_descendants();
    record_signals();
    WindDown wind_down;
    try {
        if (const int status = work(wind_down); !caught_signal())
            return status;
    } catch (const std::exception &) {
        // A signal to the whole process group or service makes Wine fail too.
        if (!caught_signal())
            throw;
    }
    record_signals();
    wind_down.end_now();
    if (const auto loss = wind_down.lost_registry())
        say("{}", *loss);
    return 128 + caught_signal();
}

} // namespace winekms
