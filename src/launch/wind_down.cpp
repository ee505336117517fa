// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/wind_down.hpp"

#include "base/log.hpp"
#include "base/wait.hpp"
#include "protocol/status.hpp"

#include <algorithm>
#include <csignal>
#include <unistd.h>

namespace winekms {
namespace {

using namespace std::chrono_literals;

/// Of several -p options the last counts; Debian's script puts -p0 first.
bool is_persistent(const Arguments &wineserver)
{
    constexpr int default_seconds = 3;
    bool persistent = false;
    for (const std::string_view word : wineserver) {
        if (word.starts_with("-p") || word.starts_with("--persistent")) {
            const auto seconds =
                to_number<int>(word.substr(std::min(word.find_first_of("0123456789"), word.size())));
            persistent = !seconds || *seconds > default_seconds;
        }
    }
    return persistent;
}

void signal_all(const std::vector<Process> &processes, int signal)
{
    for (const Process &process : processes)
        kill(process.id, signal);
}

bool wait_until(Clock::duration patience, std::predicate auto condition)
{
    const bool holds = wait_for(patience, condition, process_scan_step);
    reap_children(); // this process is the subreaper of Wine's processes
    return holds;
}

} // namespace

struct WindDown::Survey {
    std::vector<Process> wineservers;
    std::vector<Process> services;
    std::vector<Process> desktops; ///< this server's
    std::vector<Process> programs; ///< this server's
    bool is_kept = false;          ///< wineserver stays: it is persistent, or others use it
};

WindDown::Survey WindDown::survey() const
{
    Survey found;
    for (const Process &process : prefix_.processes()) {
        const Arguments arguments = process.arguments();
        const bool is_ours = process.variable(socket_variable) == socket_;
        const std::string file = process.executable().filename();
        if (is_wineserver(arguments) && file.empty() && process.parent() != getpid()) {
            found.is_kept = true; // it may be another prefix's; see Prefix::processes()
        } else if (is_wineserver(arguments)) {
            found.wineservers.push_back(process);
            found.is_kept |= is_persistent(arguments);
        } else if (is_wine_service(arguments)) {
            (is_ours && is_wine_desktop(arguments) ? found.desktops : found.services).push_back(process);
        } else if (file.starts_with("wine")) { // not a script, such as this process's parent
            if (is_ours)
                found.programs.push_back(process);
            found.is_kept |= !is_ours;
        }
    }
    return found;
}

bool WindDown::has_ended() const
{
    const Survey now = survey();
    return now.desktops.empty() && (now.is_kept || now.wineservers.empty());
}

bool WindDown::clear_after_wineserver() const
{
    const auto is_in_order = [this] { return !prefix_.has_lost_wineserver(); };
    if (wait_until(2s, is_in_order))
        return false;
    signal_all(survey().services, SIGKILL);
    kill_programs();
    wait_until(5s, is_in_order);
    return true;
}

void WindDown::kill_programs() const
{
    const auto none_left = [this] {
        const Survey now = survey();
        signal_all(now.programs, SIGKILL);
        signal_all(now.desktops, SIGKILL);
        return now.programs.empty() && now.desktops.empty();
    };
    wait_until(5s, none_left);
}

void WindDown::wait() const
{
    // Programs that have loaded the driver end with the server, and a prefix's own services at most five
    // seconds later. A console program that `exec` leaves behind keeps running.
    if (!wait_until(6s, [this] { return survey().programs.empty(); }))
        return say("Wine goes on for a program that is still running, and writes its registry later");
    if (!wait_until(60s, [this] { return has_ended(); }))
        warn("Wine is still running a minute after its last program, and may not have written its registry");
}

void WindDown::force() const
{
    kill_programs();
    // wineserver writes the registry on SIGTERM too.
    for (const int signal : {SIGCONT, SIGTERM, SIGKILL}) {
        signal_all(survey().wineservers, signal);
        if (wait_until(15s, [this] { return has_ended(); }))
            break;
    }
    clear_after_wineserver();
}

} // namespace winekms
