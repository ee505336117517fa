// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/census.hpp"

#include "base/file.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"
#include "launch/process.hpp"
#include "launch/wineserver.hpp"
#include "protocol/status.hpp"

#include <fmt/format.h>
#include <random>
#include <set>
#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;

constexpr const char *mark_variable = "WINEKMS_STARTED_BY";

const std::string &own_mark()
{
    static const std::string mark = fmt::format("{}-{:x}", getpid(), std::random_device{}());
    return mark;
}

std::string file_name(const std::string &path)
{
    return lower_case(path.substr(path.find_last_of("/\\") + 1));
}

enum class Kind { linux_process, wineserver, starting, service, desktop, program };

/// Only wineserver knows which processes are Wine's own, and it tells nobody, so this goes by their names.
Kind kind_of(const Process &process, const Arguments &arguments)
{
    constexpr std::array<std::string_view, 6> services{"services.exe", "winedevice.exe", "plugplay.exe",
                                                       "svchost.exe",  "rpcss.exe",      "tabtip.exe"};
    const std::string name = file_name(arguments[0]);
    if (name.starts_with("wineserver"))
        return Kind::wineserver;
    if (name == "explorer.exe" && arguments.size() == 2 && arguments[1].starts_with("/desktop"))
        return Kind::desktop;
    if (contains(services, name))
        return Kind::service;
    const std::string executable = process.executable().filename();
    if (!executable.starts_with("wine") || executable.starts_with("winekms"))
        return Kind::linux_process;
    // The loader takes its own name off the command line once it has found the program.
    const bool is_loader =
        name == "wine" || name == "wine64" || name.ends_with("-preloader") || name == executable;
    return is_loader ? Kind::starting : Kind::program;
}

bool runs_in(const fs::path &prefix, const Process &process, Variables &variables)
{
    const std::string &named = variables["WINEPREFIX"];
    // In a container or a chroot, the same path is another prefix.
    std::error_code ignored;
    return fs::equivalent(
        fmt::format("/proc/{}/root{}", process.id, named.empty() ? variables["HOME"] + "/.wine" : named),
        prefix, ignored);
}

class Counter {
public:
    Counter(fs::path prefix, std::string socket) : prefix_(std::move(prefix)), socket_(std::move(socket)) {}

    void count(const Process &process)
    {
        // A process has no arguments in the middle of an exec, or when its first thread has ended.
        const Arguments arguments = process.arguments();
        if (arguments.empty() && process.parent() == getpid())
            add(process.is_zombie() ? census_.programs : census_.starting, process);
        if (arguments.empty())
            return;
        const Kind kind = kind_of(process, arguments);
        const bool is_daemon = getsid(process.id) != getsid(0);
        if (kind == Kind::linux_process && is_daemon)
            return;
        Variables variables = process.variables();
        // The exec may have begun since the arguments were read.
        if (variables.empty() && process.parent() == getpid() && process.arguments() != arguments)
            return add(census_.starting, process);
        const bool is_descendant = variables[mark_variable] == own_mark();
        const bool is_in_prefix = kind != Kind::linux_process && runs_in(prefix_, process, variables);
        if (is_in_prefix)
            tmpdirs_.insert(variables["TMPDIR"]);
        if (is_in_prefix && kind != Kind::wineserver)
            count_windows_process(process, kind, is_descendant, variables[socket_variable]);
        else if (is_descendant && (!is_daemon || is_in_prefix))
            add(census_.linux_processes, process);
    }

    Census finish()
    {
        for (auto tmpdir = tmpdirs_.begin(); !census_.wineserver && tmpdir != tmpdirs_.end(); ++tmpdir)
            census_.wineserver = find_wineserver(prefix_, *tmpdir);
        if (const auto &wineserver = census_.wineserver) {
            for (Pidfds *list : {&census_.linux_processes, &census_.starting})
                std::erase_if(*list, [&](const Pidfd &process) { return process.id() == wineserver->id(); });
        }
        return std::move(census_);
    }

private:
    static void add(Pidfds &list, const Process &process)
    {
        if (const auto opened = Pidfd::open(process.id); opened && !opened->has_ended())
            list.push_back(*opened);
    }

    void count_windows_process(const Process &process, Kind kind, bool is_descendant,
                               const std::string &socket)
    {
        const bool has_our_server = !socket_.empty() && socket == socket_;
        census_.has_windows_processes |= kind != Kind::starting;
        if (kind == Kind::service) {
            add(census_.services, process);
        } else if (kind == Kind::desktop && has_our_server) {
            add(census_.desktops, process);
        } else if (kind == Kind::desktop) {
            add(census_.other_desktops, process);
            census_.other_socket = socket;
        } else if (is_descendant || has_our_server) {
            add(kind == Kind::program ? census_.programs : census_.starting, process);
        } else {
            census_.has_other_programs = true;
        }
    }

    fs::path prefix_;
    std::string socket_;
    std::set<std::string> tmpdirs_{environment("TMPDIR")};
    Census census_;
};

} // namespace

void mark_descendants()
{
    setenv(mark_variable, own_mark().c_str(), 1);
}

Census Census::take(const fs::path &prefix, const std::string &socket)
{
    Counter counter{prefix, socket};
    for_each_process([&](const Process &process) { counter.count(process); });
    return counter.finish();
}

bool Census::is_wineserver_kept() const
{
    return has_other_programs || (wineserver && is_persistent(*wineserver));
}

Pidfds joined(std::initializer_list<Pidfds> lists)
{
    Pidfds all;
    for (const Pidfds &list : lists)
        all.insert(all.end(), list.begin(), list.end());
    return all;
}

} // namespace winekms
