// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/prefix.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "base/unix_socket.hpp"
#include "base/zoom.hpp"
#include "launch/census.hpp"
#include "launch/cut_libraries.hpp"
#include "launch/shortage.hpp"
#include "launch/wineserver.hpp"
#include "protocol/status.hpp"

#include <algorithm>
#include <csignal>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr size_t largest_registry = size_t{1} << 30;

/// Whether the lock was had within `patience`. A file system without locks counts as locked.
bool take_lock(const Fd &directory, Clock::duration patience)
{
    const auto try_lock = [&] {
        return flock(directory.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
    };
    if (try_lock())
        return true;
    // flock() has no time limit, so a child waits in it. The lock belongs to the open file, which both share.
    const pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        _exit(flock(directory.get(), LOCK_EX));
    }
    if (child > 0 && !wait_for_child(child, patience, OnSignal::keep_waiting))
        kill_child(child);
    return try_lock();
}

/// Whether this process was started under a server that has the prefix.
bool is_inside_server_of(const fs::path &prefix)
{
    Variables variables = Process{listener_at(environment(socket_variable))}.variables();
    const std::string &named = variables["WINEPREFIX"];
    std::error_code ignored;
    return fs::equivalent(named.empty() ? variables["HOME"] + "/.wine" : named, prefix, ignored);
}

void install_file(const fs::path &from, const fs::path &to)
{
    constexpr size_t largest = size_t{256} << 20;
    const auto contents = exists(to.parent_path()) ? try_read_file(from, largest) : std::nullopt;
    if (!contents || contents == try_read_file(to, largest))
        return;
    // What a link leads to is not this prefix's, and a copy from a read-only installation may be read-only.
    if (is_symlink(to) || access(to.c_str(), W_OK) != 0)
        unlink(to.c_str());
    replace_file(to, *contents);
}

/// Whether Wine would update the prefix. .update-timestamp holds the date of the wine.inf that last filled
/// it.
bool is_outdated(const fs::path &prefix, const Wine &wine)
{
    const auto filled = to_number<time_t>(trim(try_read_file(prefix / ".update-timestamp").value_or("")));
    struct stat file {};
    return filled && stat(wine.parts->data_file("wine.inf").c_str(), &file) == 0 && *filled != file.st_mtime;
}

/// Removes half-copied libraries from the folders that Wine fills.
void remove_cut_libraries(const fs::path &prefix, const Wine &wine)
{
    for (const char *folder : {"windows", "Program Files", "Program Files (x86)"}) {
        for (const fs::path &file : cut_libraries(prefix / "drive_c" / folder, *wine.parts)) {
            say("removing {}, which Wine had not finished copying", file.string());
            remove(file);
        }
    }
}

/// The graphics drivers that Wine tries where the prefix names none.
std::string default_drivers(const Wine &wine)
{
    return wine.parts->release == "8.0" ? "x11" : "x11,wayland";
}

/// What follows `start` on the first line under `key` that has more than that.
std::optional<std::string_view> registry_value(std::string_view registry, std::string_view key,
                                               std::string_view start)
{
    bool in_key = false;
    for (const std::string_view line : split(registry, "\r\n")) {
        if (line.starts_with('['))
            in_key = equal_ignoring_case(line.substr(0, line.find(']')), key);
        else if (in_key && line.size() > start.size() &&
                 equal_ignoring_case(line.substr(0, start.size()), start))
            return line.substr(start.size());
    }
    return std::nullopt;
}

} // namespace

Prefix Prefix::current()
{
    const std::string home = environment("HOME");
    const fs::path path = environment("WINEPREFIX", home.empty() ? "" : home + "/.wine");
    if (!path.is_absolute())
        throw InputError(fmt::format("WINEPREFIX must be an absolute path, and is '{}'", path.string()));
    return Prefix{path};
}

Fd Prefix::lock() const
{
    std::error_code error;
    create_directories(path_, error);
    Fd directory{open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    if (!directory)
        throw_errno("cannot use " + path_.string() + " as the Wine prefix", error ? error.value() : errno);
    if (take_lock(directory, 1s))
        return directory;
    if (is_inside_server_of(path_))
        throw InputError(fmt::format("this is inside the `winekms exec` or `winekms env` of a server that "
                                     "has {}, and `exec`, or `run` "
                                     "with options, would start a second one; give the options to the first, "
                                     "and use `run` without any, "
                                     "or set WINEPREFIX to another prefix",
                                     path_.string()));
    throw Error(fmt::format("another winekms is using {}; end it, or set WINEPREFIX to another prefix",
                            path_.string()));
}

Fd Prefix::claim() const
{
    Fd held = lock();
    check_idle("");
    return held;
}

void Prefix::check_idle(const std::string &socket) const
{
    if (!find_wineserver(path_, environment("TMPDIR")))
        return;
    const Census census = Census::take(path_, socket);
    const std::string &its_socket = census.other_socket;
    // Wine's desktop process outlives the last program by a second. If its winekms server has gone, it is
    // sure to end, so it gets more time.
    if (wait_for_end(census.other_desktops, 3s) ||
        (!its_socket.empty() && !connect_unix(its_socket) && wait_for_end(census.other_desktops, 30s)))
        return;
    throw Error(fmt::format("{} is already running under {}; close its programs (`wineserver -k` ends them "
                            "all), or set WINEPREFIX to another prefix",
                            path_.string(),
                            its_socket.empty() ? "another graphics driver" : "another winekms"));
}

void Prefix::wait_for_wine_to_end() const
{
    Census census = Census::take(path_, environment(socket_variable));
    if (census.wineserver && !census.is_wineserver_kept())
        census.other_desktops.push_back(*census.wineserver);
    wait_for_end(census.other_desktops, 60s);
}

void Prefix::run_wine(const Wine &wine, const Arguments &arguments) const
{
    Arguments command{wine.command};
    command.insert(command.end(), arguments.begin(), arguments.end());
    const uint64_t kills = count_memory_kills();
    // Without a display, Wine opens no dialog that nobody could see. WINEDEBUG turns its errors on even for a
    // user who has turned them off, because they name the cause of a failure.
    EnvironmentChanges changes{{"DISPLAY", std::nullopt},
                               {"WAYLAND_DISPLAY", std::nullopt},
                               {socket_variable, std::nullopt},
                               {"WINEDEBUG", "-all,err+all"}};
    if (wine.crashes_on_tmpdir())
        changes["TMPDIR"] = std::nullopt;
    const Finished finished = run_quietly(command, changes);
    if (finished.status == 0)
        return;
    check_space();
    const auto lines = split(finished.output, "\n");
    const std::string last_words =
        lines.empty() ? fmt::format("status {}", finished.status) : std::string{lines.back()};
    throw Error(fmt::format("Wine could not prepare {}: {}", path_.string(),
                            memory_shortage(finished.status, kills).value_or(last_words)));
}

void Prefix::check_space() const
{
    if (const auto shortage = disk_shortage(path_))
        throw Error(fmt::format("Wine could not prepare {}: {}. A new prefix takes up to 1.5 GB; make room, "
                                "and the next start finishes it",
                                path_.string(), *shortage));
}

void Prefix::copy_driver(const Wine &wine) const
{
    // Wine takes a library from WINEDLLPATH only if system32 has a file of that name.
    const fs::path windows = path_ / "drive_c/windows";
    const bool only_32_bit = !exists(windows / "syswow64");
    for (const char *name : {"winekms.drv", "winekms-shims.dll"}) {
        install_file(wine.driver / "i386-windows" / name,
                     windows / (only_32_bit ? "system32" : "syswow64") / name);
        if (!only_32_bit || !exists(wine.driver / "i386-windows" / name))
            install_file(wine.driver / "x86_64-windows" / name, windows / "system32" / name);
    }
}

fs::path Prefix::unix_path(std::string name) const
{
    if (name.find(':') != 1)
        return name;
    std::ranges::replace(name, '\\', '/');
    return (path_ / "dosdevices" / lower_case(name.substr(0, 2))).string() + "/" + name.substr(2);
}

std::optional<fs::path> Prefix::find_program(const std::string &given, const fs::path &directory) const
{
    const std::string name = directory / unix_path(given);
    for (const std::string &candidate : {name, name + ".exe"}) {
        if (std::error_code ignored; fs::exists(candidate, ignored))
            return candidate;
    }
    return std::nullopt;
}

std::optional<std::string> Prefix::why_unnameable(const fs::path &path) const
{
    const auto is_drive = [&](const fs::path &directory) {
        std::error_code ignored;
        return std::ranges::any_of(
            fs::directory_iterator{path_ / "dosdevices", ignored},
            [&](const auto &drive) { return fs::equivalent(drive.path(), directory, ignored); });
    };
    const auto is_forbidden = [](unsigned char c) {
        return c < ' ' || std::string_view{R"("*<>?|\)"}.find(static_cast<char>(c)) != std::string_view::npos;
    };
    // Wine resolves a relative path against $PWD, which may lead through a link with a valid Windows name.
    std::error_code ignored;
    const fs::path here = fs::equivalent(environment("PWD"), ".", ignored) ? fs::path{environment("PWD")}
                                                                           : fs::current_path(ignored);
    for (fs::path rest = (here / path).lexically_normal(); rest.has_relative_path();
         rest = rest.parent_path()) {
        const std::string name = rest.filename();
        const auto forbidden = std::ranges::find_if(name, is_forbidden);
        if (is_drive(rest))
            break;
        if (forbidden == name.end() && !name.ends_with('.'))
            continue;
        const std::string rule =
            forbidden == name.end() ? "end with a dot" : fmt::format("hold the character {}", *forbidden);
        return fmt::format(
            "Wine cannot open it: a Windows name cannot {}, and '{}' does; rename that, or go through a link",
            rule, name);
    }
    return std::nullopt;
}

std::optional<std::string> Prefix::start_64_bit() const
{
    const fs::path windows = path_ / "drive_c/windows";
    if (!exists(windows / "syswow64"))
        return std::nullopt;
    return R"(\\?\unix)" +
           replace_all((windows / "system32/start.exe").lexically_normal().string(), "/", "\\");
}

std::optional<fs::path> Prefix::holder(const fs::path &driver) const
{
    const fs::path windows = path_ / "drive_c/windows";
    if (!exists(windows / "system32/winekms.drv"))
        return std::nullopt;
    const fs::path only_32_bit = driver / "i386-windows/winekms-holder.exe";
    return !exists(windows / "syswow64") && exists(only_32_bit)
               ? only_32_bit
               : driver / "x86_64-windows/winekms-holder.exe";
}

void Prefix::prepare(const Wine &wine) const
{
    const fs::path windows = path_ / "drive_c/windows";
    // Wine marks a prefix as complete before it fills it, so an interrupted start would stay half done.
    const fs::path unfinished = path_ / ".winekms-unfinished";
    const bool is_new =
        !exists(path_ / "system.reg") || !exists(windows / "system32/kernel32.dll") || exists(unfinished);
    const bool lacks_32_bit = (wine.starts_as_32_bit() || !wine.problem_32_bit()) &&
                              exists(windows / "syswow64") && !exists(windows / "syswow64/kernel32.dll");
    // Otherwise Wine would update the prefix on the screen, where it can wait for an answer about Mono.
    const bool needs_wineboot = is_new || lacks_32_bit || is_outdated(path_, wine);
    if (needs_wineboot) {
        say("{} the Wine prefix {}; this takes a while, once",
            is_new                     ? "making"
            : is_outdated(path_, wine) ? "updating"
                                       : "adding 32-bit support to",
            path_.string());
        if (exists(unfinished))
            remove_cut_libraries(path_, wine);
        check_space();
        replace_file(unfinished, "");
        // Without .update-timestamp, Wine installs its libraries as it starts. `wineboot --update` comes too
        // late for the 32-bit loader, which needs those libraries to get that far.
        if (const fs::path stamp = path_ / ".update-timestamp";
            !try_read_file(stamp).value_or("").starts_with("disable"))
            remove(stamp);
        run_wine(wine, {"wineboot", "--init"});
        check_space(); // wineboot passes over the files that it cannot write
    }
    copy_driver(wine);
    // Debian 12's Wine looks for its fonts in the wrong place, and without Marlett it draws letters on
    // caption buttons.
    if (const fs::path font = windows / "Fonts/marlett.ttf"; !exists(font))
        install_file(wine.parts->data_file("fonts/marlett.ttf"), font);

    const auto drivers = graphics_drivers(try_read_file(path_ / "user.reg", largest_registry).value_or(""));
    const std::string wanted = with_kms_first(drivers.value_or(default_drivers(wine)));
    const bool chosen = drivers == wanted;
    if (!chosen && !is_new)
        say("adding the winekms driver to the Wine prefix {}", path_.string());
    if (!chosen)
        run_wine(wine, {"reg", "add", R"(HKCU\Software\Wine\Drivers)", "/v", "Graphics", "/d", wanted, "/f"});
    // The Wine session that ran those commands must end first: it has chosen its graphics driver already, and
    // it saves the registry only as it ends.
    if (needs_wineboot || !chosen)
        wait_for_wine_to_end();
    std::error_code ignored;
    remove(unfinished, ignored);
}

int Prefix::dpi() const
{
    const std::string registry = try_read_file(path_ / "user.reg", largest_registry).value_or("");
    const auto value = registry_value(registry, R"([Control Panel\\Desktop)", R"("logpixels"=dword:)");
    const int dpi = to_number<uint16_t>(value.value_or(""), 16).value_or(0);
    return dpi ? dpi : default_dpi;
}

std::optional<std::string> graphics_drivers(std::string_view user_reg)
{
    const auto value = registry_value(user_reg, R"([Software\\Wine\\Drivers)", R"("graphics"=")");
    return value ? std::optional{std::string{value->substr(0, value->size() - 1)}} : std::nullopt;
}

std::string with_kms_first(std::string_view others)
{
    std::string list = "kms";
    for (const std::string_view driver : split(others, ",")) {
        if (!equal_ignoring_case(trim(driver), "kms"))
            list += "," + std::string{driver};
    }
    return list;
}

} // namespace winekms
