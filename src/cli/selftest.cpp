// SPDX-License-Identifier: LGPL-2.1-or-later

// `winekms selftest`: starts a server with the steps inside it, sees that the server ends, and reports.

#include "base/file.hpp"
#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "client/connection.hpp"
#include "config/config.hpp"
#include "launch/installed.hpp"
#include "launch/signals.hpp"
#include "launch/wind_down.hpp"
#include "selftest/journal.hpp"
#include "version.hpp"

#include <csignal>
#include <fcntl.h>
#include <fmt/chrono.h>
#include <fmt/ranges.h>
#include <sys/klog.h>
#include <sys/wait.h>

namespace winekms {
namespace {

/// A server that answers nothing for this long is killed, after which the seat gives the console back.
constexpr auto server_patience = std::chrono::seconds{60};

constexpr const char *interruption = "the test was interrupted";

/// Refuses a folder that is not empty: it lies among the user's own files, which must stay.
std::filesystem::path make_report_folder(std::filesystem::path folder)
{
    if (folder == "-")
        throw InputError("the report is a folder, so it cannot go to standard output; give --output a name");
    if (folder.empty())
        folder = fmt::format("winekms-selftest-{:%Y%m%d-%H%M%S}", fmt::localtime(std::time(nullptr)));
    std::error_code error;
    create_directories(folder, error);
    if (error)
        throw InputError(fmt::format("cannot make {}: {}", folder.string(), error.message()));
    if (!is_empty(folder))
        throw InputError(folder.string() + " is not empty; give --output a new folder");
    return absolute(folder);
}

Step consult_doctor(const Options &options, const std::filesystem::path &folder)
{
    Arguments command{own_executable(), "doctor"};
    if (!options.config.empty())
        command.insert(command.end(), {"--config", options.config});
    const Finished doctor = run_quietly(command);
    replace_file(folder / "doctor.txt", doctor.output);
    std::vector<std::string_view> problems;
    for (const std::string_view line : split(doctor.output, "\n")) {
        if (constexpr std::string_view mark = "problem"; line.starts_with(mark))
            problems.push_back(trim(line.substr(mark.size())));
    }
    return {"doctor", doctor.status == 0 ? Verdict::ok : Verdict::failed,
            fmt::format("{}", fmt::join(problems, "; "))};
}

/// Only root may read the kernel's log on most systems. Only graphics lines are kept, because other drivers'
/// lines could name the user's devices and networks.
std::string graphics_kernel_log()
{
    constexpr int read_all = 3;
    std::string log(size_t{1} << 20, '\0');
    const int length = klogctl(read_all, log.data(), static_cast<int>(log.size()));
    if (length < 0)
        return "The kernel's log is not readable; `sudo dmesg | grep -i drm` shows it.\n";
    log.resize(length);
    std::string lines;
    for (const std::string_view line : split(log, "\n")) {
        const std::string lower = lower_case(line);
        for (const char *word : {"drm", "gpu", "i915", "nouveau", "nvidia", "nvrm", "radeon", "vc4", "v3d"}) {
            if (lower.find(word) != std::string::npos) {
                lines.append(line) += '\n';
                break;
            }
        }
    }
    return lines;
}

std::string describe_system(const Options &options)
{
    std::string text =
        fmt::format("winekms {} {}\n{}", product_version, fmt::join(options.as_arguments(), " "),
                    try_read_file("/proc/version").value_or(""));
    const std::string release = try_read_file("/etc/os-release").value_or("");
    for (const std::string_view line : split(release, "\n")) {
        if (line.starts_with("PRETTY_NAME="))
            text.append(line) += '\n';
    }
    return text + "\n" + graphics_kernel_log();
}

/// Returns how the server ended, or an empty string if it ended normally.
std::string serve_steps(const Options &options, const std::filesystem::path &folder)
{
    const Journal journal{folder};
    const std::filesystem::path log_file = folder / "server.log";
    const Fd log{open(log_file.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)};
    const Fd nothing{open("/dev/null", O_RDONLY | O_CLOEXEC)};
    Arguments command = options.as_arguments();
    command.insert(command.begin(), {own_executable(), "exec", "--verbose"});
    command.insert(command.end(), {"--", own_executable(), "selftest", "--steps", folder});
    const pid_t server = spawn(command, {}, {nothing.get(), log.get(), log.get()});
    const std::optional<Pidfd> process = Pidfd::open(server);
    std::optional<int> ended;
    for (bool is_told = false; !ended;) {
        const std::chrono::seconds quiet_time = journal.quiet_time();
        if (quiet_time >= server_patience) {
            kill_child(server);
            return fmt::format("the server hung for {} s, and was killed", server_patience.count());
        }
        try {
            ended = wait_for_child(server, server_patience - quiet_time,
                                   is_told ? OnSignal::keep_waiting : OnSignal::interrupt);
        } catch (const Interrupted &) {
            is_told = true;
            if (process)
                process->send(SIGTERM);
        }
    }
    const int status = *ended;
    if (status == 0)
        return {};
    if (WIFSIGNALED(status))
        return fmt::format("the server crashed: {}", strsignal(WTERMSIG(status)));
    if (exit_status(status) == 128 + SIGINT)
        return interruption;
    const std::string text = try_read_file(log_file, size_t{64} << 20).value_or("");
    const auto lines = split(text, "\n");
    return printable(lines.empty() ? "the server failed" : lines.back());
}

/// Making a prefix takes a while, and the console should stay visible meanwhile.
void prepare_wine()
{
    const Wine wine = Wine::find();
    if (const auto problem = wine.problem())
        throw Error(*problem);
    with_wind_down([&](WindDown &wind_down) {
        wind_down.take_prefix(Prefix::current(), wine);
        return 0;
    });
    check_interrupted();
}

std::vector<Step> take_steps(const Options &options, const std::filesystem::path &folder)
{
    const Journal journal{folder};
    // A signal ends the server, and the report is still written.
    record_signals();
    catch_signal(SIGTSTP);
    std::string ending;
    try {
        journal.write({"doctor"});
        journal.write(consult_doctor(options, folder));
        prepare_wine();
        journal.write({"server"});
        ending = serve_steps(options, folder);
    } catch (const Error &error) {
        ending = error.what();
    }
    if (caught_signal())
        ending = interruption;
    std::vector<Step> steps = journal.read();
    journal.remove();
    if (!steps.empty() && steps.back().verdict == Verdict::unfinished)
        steps.back() = {steps.back().name, Verdict::failed, ending};
    else if (!ending.empty())
        steps.push_back({"server", Verdict::failed, ending});
    return steps;
}

std::string as_table(const std::vector<Step> &steps)
{
    size_t width = 0;
    for (const Step &step : steps)
        width = std::max(width, step.name.size());
    std::string table;
    for (const auto &[name, verdict, detail] : steps) {
        const char *word = verdict == Verdict::ok ? "ok" : verdict == Verdict::note ? "note" : "FAILED";
        table.append(trim(fmt::format("{:<{}}  {:<6}  {}", name, width, word, detail))) += '\n';
    }
    return table;
}

} // namespace

int selftest(const Options &options, const std::filesystem::path &output)
{
    options.check();
    load_config(options.config);
    if (options.has_made_up_hardware())
        options.load_hardware();
    if (!environment(socket_variable).empty())
        throw InputError("selftest starts a server of its own; run it outside `winekms exec`");
    std::signal(SIGCHLD, SIG_DFL);
    const std::filesystem::path folder = make_report_folder(output);
    say("each step shows red, green or blue, with a white corner at its top left; Ctrl+Alt+Backspace stops "
        "it");

    const std::vector<Step> steps = take_steps(options, folder);
    const std::string table = as_table(steps);
    replace_file(folder / "report.txt", table);
    replace_file(folder / "system.txt", describe_system(options));
    print(fmt::format("{}\nFor a bug report, attach this folder, and say if a picture looked wrong:\n{}\n",
                      table, folder.string()));
    return std::ranges::count(steps, Verdict::failed, &Step::verdict) ? 1 : 0;
}

} // namespace winekms
