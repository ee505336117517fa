// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/prefix.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "base/unix_socket.hpp"
#include "base/wait.hpp"
#include "base/zoom.hpp"
#include "launch/cut_libraries.hpp"
#include "launch/shortage.hpp"
#include "protocol/status.hpp"

#include <algorithm>
#include <csignal>
#include <fcntl.h>
#include <fstream>
#include <sys/file.h>
#include <sys/stat.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr size_t largest_registry = size_t{1} << 30;

/// Whether Wine's processes have all ended. They become children of this process, which is their subreaper.
bool no_children_left()
{
    return !reap_children() || std::ranges::none_of(own_children(), [](const Process &child) {
        return is_wine_service(child.arguments());
    });
}

/// Copies a file by an atomic rename, so that a running Wine never sees half of it.
void install_file(const fs::path &from, const fs::path &to)
{
    if (!exists(from) || !exists(to.parent_path()) || try_read_file(from) == try_read_file(to))
        return;
    const fs::path draft = to.string() + ".new";
    copy_file(from, draft, fs::copy_options::overwrite_existing);
    rename(draft, to);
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
    const auto try_lock = [&] {
        return flock(directory.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
    };
    if (!wait_for(1s, try_lock))
        throw Error(fmt::format("another winekms is using {}; end it, or set WINEPREFIX to another prefix",
                                path_.string()));
    return directory;
}

Fd Prefix::claim(const Wine &wine) const
{
    Fd held = lock();
    check_idle("");
    prepare(wine);
    return held;
}

bool Prefix::holds(const Process &process) const
{
    const std::string named = process.variable("WINEPREFIX");
    const std::string prefix = named.empty() ? process.variable("HOME") + "/.wine" : named;
    // In a container or a chroot, the same path is another prefix.
    std::error_code ignored;
    return fs::equivalent(fmt::format("/proc/{}/root{}", process.id, prefix), path_, ignored);
}

std::vector<Process> Prefix::processes() const
{
    std::vector<Process> all = Process::all();
    std::erase_if(all, [&](const Process &process) {
        const Arguments arguments = process.arguments();
        // A wineserver with file capabilities, as for real-time priority, hides its prefix even from its own
        // user.
        if (is_wineserver(arguments) && process.executable().empty())
            return kill(process.id, 0) != 0 || process.arguments().empty();
        return arguments.empty() || !(is_wine_service(arguments) || is_windows_program(process)) ||
               !holds(process);
    });
    return all;
}

bool Prefix::has_lost_wineserver() const
{
    const std::vector<Process> all = processes();
    const auto is_started = [](const Arguments &arguments) {
        return !arguments.empty() && arguments[0].ends_with(".exe");
    };
    return std::ranges::none_of(all, is_wineserver, &Process::arguments) &&
           std::ranges::any_of(all, is_started, &Process::arguments);
}

std::optional<Process> Prefix::desktop() const
{
    for (const Process &process : Process::all()) {
        if (is_wine_desktop(process.arguments()) && holds(process))
            return process;
    }
    return std::nullopt;
}

void Prefix::check_idle(const std::string &socket) const
{
    std::string its_socket;
    const auto is_idle = [&] {
        const auto running = desktop();
        its_socket = running ? running->variable(socket_variable) : "";
        return !running || (!socket.empty() && its_socket == socket);
    };
    // Wine's desktop process outlives the last program by a second. If its winekms server has gone, it is
    // sure to end, so it gets more time.
    const bool idle =
        wait_for(3s, is_idle, process_scan_step) ||
        (!its_socket.empty() && !connect_unix(its_socket) && wait_for(30s, is_idle, process_scan_step));
    if (!idle)
        throw Error(
            fmt::format("{} is already running under {}; close its programs (`wineserver -k` ends them "
                        "all), or set WINEPREFIX to another prefix",
                        path_.string(), its_socket.empty() ? "another graphics driver" : "another winekms"));
}

void Prefix::run_wine(const Wine &wine, const Arguments &arguments) const
{
    Arguments command{wine.command};
    command.insert(command.end(), arguments.begin(), arguments.end());
    const uint64_t kills = count_memory_kills();
    // Without a display, Wine opens no dialog that nobody could see. WINEDEBUG turns its errors on even for a
    // user who has turned them off, because they name the cause of a failure.
    const Finished finished = run_quietly(command, {{"DISPLAY", std::nullopt},
                                                    {"WAYLAND_DISPLAY", std::nullopt},
                                                    {socket_variable, std::nullopt},
                                                    {"WINEDEBUG", "-all,err+all"}});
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
    // Wine takes a driver from WINEDLLPATH only if system32 has a file of that name.
    const fs::path windows = path_ / "drive_c/windows";
    const bool only_32_bit = !exists(windows / "syswow64");
    install_file(wine.driver / "i386-windows/winekms.drv",
                 windows / (only_32_bit ? "system32" : "syswow64") / "winekms.drv");
    if (!only_32_bit || !exists(wine.driver / "i386-windows/winekms.drv"))
        install_file(wine.driver / "x86_64-windows/winekms.drv", windows / "system32/winekms.drv");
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
    const bool lacks_32_bit =
        !wine.problem_32_bit() && exists(windows / "syswow64") && !exists(windows / "syswow64/kernel32.dll");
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
        std::ofstream{unfinished}.close();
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
        wait_for(
            60s, [&] { return no_children_left() && !desktop(); }, process_scan_step);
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
