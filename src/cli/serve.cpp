// SPDX-License-Identifier: LGPL-2.1-or-later

// The commands that are the server: run and exec.

#include "backend/kms/kms_backend.hpp"
#include "backend/virtual/virtual_backend.hpp"
#include "backend/x11/x11_backend.hpp"
#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "cli/commands.hpp"
#include "client/connection.hpp"
#include "launch/installed.hpp"
#include "launch/prefix.hpp"
#include "launch/program_file.hpp"
#include "launch/shortage.hpp"
#include "launch/signals.hpp"
#include "launch/starter.hpp"
#include "launch/supervisor.hpp"
#include "launch/watchdog.hpp"
#include "launch/wind_down.hpp"
#include "remote/address.hpp"
#include "scan/udev.hpp"
#include "server/server.hpp"

#include <csignal>
#include <sys/resource.h>

#include <thread>

namespace winekms {
namespace {

/// Early in a boot a GPU's driver may still be loading, and a program that began 3D without it would stay in
/// software.
void wait_for_gpu_drivers()
{
    const Udev udev = open_udev();
    // Only root can open a new node until udev has processed it.
    const auto can_open = [](const RenderNode &node) { return node.denied.empty(); };
    const Clock::time_point end = Clock::now() + std::chrono::seconds{10};
    while (Clock::now() < end && is_settling(udev.get()) &&
           std::ranges::none_of(find_render_nodes(), can_open))
        std::this_thread::sleep_for(std::chrono::milliseconds{50});
}

void choose_backend(Options &options)
{
    if (options.backend != "auto")
        return;
    const Udev udev = open_udev();
    if (!environment("DISPLAY").empty())
        options.backend = "x11";
    else if (!options.has_made_up_hardware() &&
             any_has_outputs(udev.get(), find_cards(udev.get(), own_seat())))
        options.backend = "kms";
    else
        options.backend = "virtual";
    say("using the {} back end", options.backend);
}

std::string vnc_helper()
{
    return directory_with("winekms-vnc", "src") / "winekms-vnc";
}

std::vector<VncSocket> open_vnc_sockets(const std::vector<std::string> &addresses, const VncConfig &config)
{
    std::vector<VncSocket> sockets;
    sockets.reserve(addresses.size());
    for (const std::string &address : addresses)
        sockets.push_back(VncSocket::open(address, config));
    if (!sockets.empty() && !config.password.empty()) {
        if (const Finished check = run_quietly({vnc_helper(), config.certificate, config.key});
            check.status != 0)
            throw InputError(check.output);
    }
    return sockets;
}

/// Everything that the user gave, read and validated before the prefix or the screen is touched.
struct Setup {
    explicit Setup(Options given) : options(std::move(given))
    {
        options.check();
        config = load_config(options.config);
        if (options.has_made_up_hardware())
            hardware = options.load_hardware();
        if (options.backend != "virtual")
            wait_for_gpu_drivers();
        choose_backend(options);
        options.check();
        if (!options.has_made_up_hardware() && options.backend != "kms")
            hardware = options.load_hardware();
        vnc = open_vnc_sockets(options.vnc, config.vnc);
    }

    RendererChoice renderer() const
    {
        return options.renderer == "gles"     ? RendererChoice::gles
               : options.renderer == "pixman" ? RendererChoice::pixman
                                              : RendererChoice::automatic;
    }

    std::unique_ptr<Backend> make_backend(wl_event_loop *loop) const
    {
        if (options.backend == "kms")
            return make_kms_backend(loop);
#if WINEKMS_X11
        if (options.backend == "x11")
            return make_x11_backend(loop, hardware, options.fullscreen);
#endif
        return make_virtual_backend(hardware);
    }

    Options options;
    Config config;
    Topology hardware;
    std::vector<VncSocket> vnc;
};

/// Each client costs descriptors. Call this after starting the command, so that the command keeps the user's
/// limit.
void raise_descriptor_limit()
{
    rlimit limit{};
    getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
}

/// What a server runs.
struct Launch {
    Arguments command;
    Wine wine;
    std::optional<Prefix> prefix; ///< empty if Wine cannot run
    bool is_program;              ///< a Windows program, as for `run`, and no Linux command
};

struct Served {
    int status;
    std::optional<std::string> failure;
};

/// The console has been restored when this returns.
Served serve(const Setup &setup, const Launch &launch, WindDown &wind_down)
{
    const auto &[command, wine, prefix, is_program] = launch;
    // A back end's start waits for others, such as the X server, and may do so for ever.
    exit_on_signals(std::chrono::seconds{1});
    const auto server = Server::start(setup.config, setup.renderer(),
                                      [&](wl_event_loop *loop) { return setup.make_backend(loop); });
    record_signals();
    wind_down.set_socket(server->socket_path());
    server->set_prefix_dpi(prefix ? prefix->dpi() : default_dpi);
    Supervisor supervisor{server->loop(), is_program ? std::optional{prefix->path()} : std::nullopt,
                          [&] { server->stop(); }};
    server->on_quit = [] { simulate_signal(SIGINT); };

    EnvironmentChanges changes =
        is_program ? wine.environment()
                   : environment_for_scripts(wine, server->socket_path().parent_path() / "bin");
    changes[socket_variable] = server->socket_path();

    Watchdog watchdog{
        server->loop(),
        {
            .ping_wine =
                [&](const Callback &answered) {
                    server->desktop().notify(notice::Ping{});
                    server->desktop().when_noticed(answered);
                },
            .wine_hangs = [&] { server->fail("Wine's desktop or wineserver has stopped answering"); },
        }};
    watchdog.start();
    for (const VncSocket &socket : setup.vnc)
        server->vnc_outputs().add(socket.fd(), [&](size_t index) {
            spawn({vnc_helper(), std::to_string(index)}, changes);
        });
    supervisor.start(command, changes);
    raise_descriptor_limit();
    std::signal(SIGPIPE, SIG_IGN);
    // A stopped server would leave the console without picture or keyboard.
    if (setup.options.backend == "kms") {
        for (const int stopping : {SIGTSTP, SIGTTIN, SIGTTOU})
            std::signal(stopping, SIG_IGN);
    }

    const std::optional<std::string> failure = server->run();
    supervisor.terminate_command();
    return {supervisor.status(), failure};
}

/// Returns the exit status only once Wine has ended, so that the next command finds the registry written and
/// no desktop running.
int serve_to_the_end(const Setup &setup, const Launch &launch, WindDown &wind_down)
{
    if (launch.prefix)
        wind_down.take_prefix(*launch.prefix, launch.wine);
    const uint64_t kills = count_memory_kills();
    auto [status, failure] = serve(setup, launch, wind_down);
    check_interrupted();
    if (launch.prefix) {
        if (wind_down.clear_after_wineserver()) {
            // A script may have ended with `wineserver -k9`. A program that loses wineserver can exit with 0.
            if (failure || launch.is_program)
                failure = "wineserver has died";
        } else if (failure) {
            wind_down.force();
        } else {
            if (launch.is_program)
                wind_down.kill_programs();
            wind_down.wait();
        }
    }
    if (failure || (failure = wind_down.lost_registry()))
        throw Error(*failure);
    if (const auto shortage = launch.is_program ? memory_shortage(status, kills) : std::nullopt)
        say("Wine has ended with status {}; {}", status, *shortage);
    return status;
}

/// A hint for a missing path such as C:Gamesgame.exe; empty for any other.
std::string lost_backslashes(const std::string &path)
{
    if (path.size() < 3 || path[1] != ':' || path.find_first_of("\\/") != std::string::npos)
        return {};
    return "; it has no backslashes, which a shell and systemd's files drop outside single quotes. Write it "
           "in single quotes, or with forward slashes";
}

std::filesystem::path working_directory(const Prefix &prefix, const std::string &given)
{
    if (given.empty())
        return {};
    std::error_code error;
    std::filesystem::path path = canonical(prefix.unix_path(given), error);
    if (error || !is_directory(path))
        throw InputError(fmt::format("--directory {}: {}{}", given,
                                     error ? error.message() : "Not a directory", lost_backslashes(given)));
    if (!prefix.why_unnameable(path))
        return path;
    // Symbolic links are not resolved: a link may give Wine a usable name for a directory that lacks one.
    path = std::filesystem::absolute(prefix.unix_path(given)).lexically_normal();
    if (const auto cause = prefix.why_unnameable(path))
        throw InputError(fmt::format("--directory {}: {}", given, *cause));
    return path;
}

/// Inside `winekms exec`, a plain `winekms run` uses the server that is already running.
int run_on_running_server(const Launch &launch, WindDown &wind_down)
{
    const Prefix &prefix = *launch.prefix;
    prefix.check_idle(environment(socket_variable));
    wind_down.share_prefix(prefix);
    prefix.prepare(launch.wine);

    const Owned<wl_event_loop, wl_event_loop_destroy> loop{wl_event_loop_create()};
    bool running = true;
    Supervisor supervisor{loop.get(), prefix.path(), [&] { running = false; }};
    supervisor.start(launch.command, launch.wine.environment());
    while (running)
        wl_event_loop_dispatch(loop.get(), -1);
    wind_down.kill_programs(); // those that have lost wineserver
    return supervisor.status();
}

/// Throws an InputError for a program that Wine could not run, where Wine would not say why.
Launch launch_of_program(const std::string &directory, Arguments program)
{
    const Prefix prefix = Prefix::current();
    const std::filesystem::path home = working_directory(prefix, directory);
    const bool is_in_desktop = !desktop_command(program).empty();
    std::string &word = program[is_in_desktop ? 2 : 0];
    const std::string name = word;
    auto file = prefix.find_program(name, home);
    if (!file && !home.empty() && (file = prefix.find_program(name, {})))
        word = absolute(*file);
    if (!file && !is_in_desktop && name.find('/') != std::string::npos && name.find(':') != 1)
        throw InputError(name + ": no such program");
    if (!file && !lost_backslashes(name).empty())
        throw InputError(name + ": no such program" + lost_backslashes(name));
    if (const auto cause = file ? prefix.why_unnameable(*file) : std::nullopt)
        throw InputError(name + ": " + *cause);
    if (const auto mistake = file ? why_no_program(*file) : std::nullopt)
        throw InputError(name + ": " + *mistake);
    const Wine wine = Wine::find();
    if (const auto problem = wine.problem())
        throw Error(*problem);
    if (const auto problem = file && is_32_bit_program(*file) ? wine.problem_32_bit() : std::nullopt)
        throw Error(fmt::format("{} is a 32-bit program, and {}", name, *problem));

    Arguments command{wine.command};
    command.insert(command.end(), program.begin(), program.end());
    return {behind_starter(command, home), wine, prefix, true};
}

Launch launch_of_command(const Arguments &command)
{
    // The command may have no use for Wine.
    const Wine wine = Wine::find();
    const auto problem = wine.problem();
    if (problem)
        warn("{}", *problem);
    return {command, wine, problem ? std::nullopt : std::optional{Prefix::current()}, false};
}

} // namespace

int run_program(Options options, const std::string &directory, Arguments program)
{
    exit_on_signals();
    const bool nested = options.is_default() && Connection::open();
    const std::optional<Setup> setup = nested ? std::nullopt : std::optional<Setup>{std::move(options)};
    return with_wind_down([&](WindDown &wind_down) {
        const Launch launch = launch_of_program(directory, std::move(program));
        return setup ? serve_to_the_end(*setup, launch, wind_down) : run_on_running_server(launch, wind_down);
    });
}

int exec_command(Options options, const Arguments &command)
{
    exit_on_signals();
    const Setup setup{std::move(options)};
    return with_wind_down(
        [&](WindDown &wind_down) { return serve_to_the_end(setup, launch_of_command(command), wind_down); });
}

} // namespace winekms
