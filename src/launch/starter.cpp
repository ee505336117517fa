// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/starter.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "launch/census.hpp"
#include "launch/prefix.hpp"
#include "launch/program_file.hpp"
#include "launch/shortage.hpp"
#include "launch/wine_commands.hpp"
#include "launch/wineserver.hpp"
#include "protocol/status.hpp"

#include <csignal>
#include <fmt/ranges.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace winekms {
namespace {

constexpr std::string_view starter_word = "--start-wine";
/// The loader of the server's Wine, where the `wine` on the PATH is another.
constexpr const char *loader_variable = "WINEKMS_WINE";

/// As Wine starts, it runs winemenubuilder.exe, which wants a desktop at once. After win32u's wait of ten
/// seconds, that would make a desktop without a driver, for every process. So the holder's Wine runs without
/// winemenubuilder.exe, and with wineboot's error about that turned off.
void leave_out_menu_builder()
{
    setenv("WINEDLLOVERRIDES", (environment("WINEDLLOVERRIDES") + ";winemenubuilder.exe=").c_str(), 1);
    // "err-all,err+all" changes nothing, but keeps Debian's `wine` from giving its hint on wine32 a second
    // time.
    setenv("WINEDEBUG",
           ("err-all,err+all," + environment("WINEDEBUG", "fixme-all") + ",err-wineboot").c_str(), 1);
}

/// Runs the holder, which ends when its standard input is closed. A signal might not reach it, because the
/// loader may be a script that does not exec.
int keep_holder(const Arguments &command, const Arguments &wanted, int output)
{
    leave_out_menu_builder();
    setenv("WINEKMS_WANTED", fmt::format("{}", fmt::join(wanted, " ")).c_str(), 1);
    const auto [input, lifeline] = make_pipe();
    int status = 0;
    waitpid(spawn(command, {}, {input.get(), output, -1}), &status, 0);
    return exit_status(status);
}

/// The child, and so the holder, ends when this process does, whatever program that has become by then.
pid_t spawn_holder(const Arguments &command, const Arguments &wanted, int output)
{
    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child < 0)
        throw_errno("cannot start Wine");
    if (child > 0)
        return child;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    int status = 1;
    if (getppid() == parent)
        guarded([&] { status = keep_holder(command, wanted, output); });
    _exit(status);
}

/// The driver on WINEDLLPATH: the one that the server has chosen, and that Wine will find.
std::filesystem::path driver_on_path()
{
    const std::string path = environment("WINEDLLPATH");
    for (const std::string_view entry : split(path, ":")) {
        if (std::error_code ignored; exists(std::filesystem::path{entry} / "x86_64-unix/winekms.so", ignored))
            return entry;
    }
    return {};
}

/// Has Wine and the programs that it starts load the shims before their first call. The library is named
/// without its folder, so that the dynamic linker picks the one for 32 or 64 bits.
void preload_shims()
{
    const auto put_first = [](const char *variable, const std::string &entry) {
        const std::string others = environment(variable);
        if (others.find(entry) == std::string::npos)
            setenv(variable, (entry + (others.empty() ? "" : ":" + others)).c_str(), 1);
    };
    const std::filesystem::path driver = driver_on_path();
    if (driver.empty() || environment(shims_variable) == "0")
        return;
    put_first("LD_LIBRARY_PATH", (driver / "preload-64").string() + ":" + (driver / "preload-32").string());
    put_first("LD_PRELOAD", "libwinekms-preload.so");
}

/// Waits until the holder has answered, or else has ended, in which case it returns the wait status. Wine's
/// own processes inherit the pipe, so that stays open when the holder exits.
std::optional<int> await_answer(const Fd &answer, pid_t child, const Prefix &prefix)
{
    using namespace std::chrono_literals;
    const std::optional<Pidfd> holder = Pidfd::open(child);
    std::optional<Pidfd> wineserver;
    const Clock::time_point late = Clock::now() + 30s;
    bool has_said = false;
    for (int seconds_lost = 0; holder;) {
        std::array<pollfd, 3> events{{{answer.get(), POLLIN, 0},
                                      {holder->fd(), POLLIN, 0},
                                      {wineserver ? wineserver->fd() : -1, POLLIN, 0}}};
        // Nothing announces that wineserver has taken its lock, so a slow start looks for it after a second.
        const Clock::duration pause = wineserver ? std::max<Clock::duration>(late - Clock::now(), 1s) : 1s;
        poll(events.data(), events.size(), wineserver && has_said ? -1 : static_cast<int>(pause / 1ms) + 1);
        if (events[0].revents)
            return std::nullopt;
        if (events[1].revents)
            break;
        // One that has ended may have been the last session's, which the holder's Wine replaces.
        wineserver = find_wineserver(prefix.path(), environment("TMPDIR"));
        seconds_lost =
            !wineserver && Census::take(prefix.path(), "").has_lost_wineserver() ? seconds_lost + 1 : 0;
        if (seconds_lost == 3)
            throw Error("wineserver has died as Wine started");
        if (Clock::now() >= late && !std::exchange(has_said, true))
            say("{}", still_waiting);
    }
    return wait_for_child(child, std::nullopt);
}

/// Why the desktop is not on the winekms driver; nothing if it is. Throws an InputError if `wanted`, a
/// virtual desktop's command, names no file: explorer.exe would say nothing, and stay for ever.
std::optional<std::string> hold_desktop(const std::string &loader, const Arguments &wanted)
{
    const std::filesystem::path driver = driver_on_path();
    if (driver.empty())
        return Wine::find(loader).problem().value_or("WINEDLLPATH no longer names it");
    const Prefix prefix = Prefix::current();
    const auto holder = prefix.holder(driver);
    if (!holder)
        return "this prefix lacks it, until `winekms run` or `winekms exec` is started with that WINEPREFIX";
    const uint64_t kills = count_memory_kills();
    const auto [answer, answer_sink] = make_pipe();
    const pid_t child = spawn_holder({loader, *holder}, wanted, answer_sink.get());
    if (const auto status = await_answer(answer, child, prefix)) {
        if (const auto shortage = memory_shortage(exit_status(*status), kills))
            throw Error("Wine does not start; " + *shortage);
        return fmt::format("Wine ended with status {} as it started", exit_status(*status));
    }
    std::string line(200, '\0');
    line.resize(std::max<ssize_t>(read(answer.get(), line.data(), line.size()), 0));
    if (line == "missing\n")
        throw InputError(wanted.front() + ": no such program");
    return line == "ready\n" ? std::nullopt : std::optional{std::string{trim(line)}};
}

/// Empty if plain `wine` is this Wine already. That is so for a script which calls it.
std::filesystem::path loader_off_path(const Wine &wine)
{
    const auto chosen = wine.parts ? find_wine_command(wine.command) : std::nullopt;
    const auto plain = find_wine_command("wine");
    if (!chosen || (plain && plain->file == chosen->file))
        return {};
    const auto other = plain ? Wine::find(plain->file).parts : std::nullopt;
    return other && other->ntdll == wine.parts->ntdll && other->version == wine.parts->version ? ""
                                                                                               : chosen->file;
}

/// A 32-bit program without a driver shows nothing, and nothing else would say why.
void check_bits(const WineCommand &wine, const std::string &program)
{
    const std::filesystem::path driver = driver_on_path();
    if (driver.empty() || exists(driver / "i386-windows/winekms.drv"))
        return;
    const auto file = Prefix::current().find_program(program, {});
    if (const auto problem =
            file && is_32_bit_program(*file) ? Wine::find(wine.loader).problem_32_bit() : std::nullopt)
        warn("{} is a 32-bit program, and {}", program, *problem);
}

/// Where 32-bit processes have no driver, the 64-bit start.exe starts the program. Then a name such as
/// notepad, and the program that opens a .bat or .msi file, are the 64-bit ones.
Arguments line_for_program(const WineCommand &wine, const Arguments &arguments)
{
    const auto start =
        environment(avoid_32_bit_variable).empty() ? std::nullopt : Prefix::current().start_64_bit();
    if (!start)
        return wine.line(arguments);
    Arguments line = wine.by_loader().line(arguments);
    line.insert(line.begin() + 1, {*start, "/exec"});
    return line;
}

} // namespace

Arguments behind_starter(const Arguments &wine_command, const std::filesystem::path &directory)
{
    Arguments command{own_executable(), std::string{starter_word}, directory};
    command.insert(command.end(), wine_command.begin(), wine_command.end());
    return command;
}

EnvironmentChanges environment_for_scripts(const Wine &wine, const std::filesystem::path &directory)
{
    const std::filesystem::path loader = loader_off_path(wine);
    create_directory(directory);
    for (const std::string &name : wine_command_names()) {
        std::error_code error;
        if (find_command_of(loader, name))
            create_symlink(own_executable(), directory / name, error);
        if (error && error != std::errc::file_exists)
            throw_errno("cannot make " + (directory / name).string(), error.value());
    }
    EnvironmentChanges changes = wine.environment();
    changes["PATH"] = directory.string() + ":" + environment("PATH", "/usr/bin:/bin");
    if (!loader.empty())
        changes[loader_variable] = loader;
    else if (!environment(loader_variable).empty())
        changes[loader_variable] = std::nullopt;
    return changes;
}

void act_as_starter(const Arguments &arguments)
{
    const std::string name = arguments.empty() ? "" : std::filesystem::path{arguments[0]}.filename();
    const bool for_run = arguments.size() > 3 && arguments[1] == starter_word;
    if (!for_run && !contains(wine_command_names(), name))
        return;
    const Arguments rest{arguments.begin() + (for_run ? 4 : 1), arguments.end()};
    const std::string &wanted = for_run ? arguments[3] : name;
    const std::optional<WineCommand> wine =
        find_command_of(for_run ? "" : environment(loader_variable), wanted);
    if (!wine)
        throw InputError(fmt::format("cannot run {}: it is not on the PATH", wanted));
    unsetenv(loader_variable); // a script there may call `wine` in its turn
    if (!environment(hide_tmpdir_variable).empty() &&
        (!wine->loader.empty() || name.starts_with("wineserver")))
        unsetenv("TMPDIR");

    if (for_run && !arguments[2].empty()) {
        if (chdir(arguments[2].c_str()) != 0)
            throw_errno("cannot enter " + arguments[2]);
        setenv("PWD", arguments[2].c_str(), 1);
    }
    if (!wine->starts_program(rest) || environment(socket_variable).empty())
        become(wine->line(rest));
    if (!rest.empty())
        check_bits(*wine, rest[0]);
    const auto problem = hold_desktop(wine->loader, desktop_command(rest));
    if (problem && for_run)
        throw Error("Wine does not use the winekms driver: " + *problem);
    if (problem)
        warn("Wine does not use the winekms driver: {}", *problem);
    if (!problem)
        preload_shims();
    become(line_for_program(*wine, rest));
}

} // namespace winekms
