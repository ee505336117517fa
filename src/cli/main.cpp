#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "cli/commands.hpp"
#include "launch/starter.hpp"
#include "selftest/steps.hpp"
#include "version.hpp"

#include <CLI/CLI.hpp>

using namespace winekms;

namespace {

constexpr int failure_status = 1;
constexpr int usage_status = 2;

constexpr const char *input_help = R"(Actions:
  type TEXT        type it, with the layout's own keys
  key KEYS         press and release chords, such as: ctrl+a Delete alt+F4
  move X,Y         move the pointer to a desktop position
  click [BUTTON]   left (the default), middle, right, back or forward
  down NAME        hold a button or a key; key:left is the arrow key
  up NAME          release it
  scroll DX,DY     turn the wheels by notches; right and down are positive
  nudge DX,DY      move the pointer as a mouse would)";

void add_config_option(CLI::App &command, Options &options)
{
    command.add_option("--config", options.config, "Default: $XDG_CONFIG_HOME/winekms/config.toml")
        ->type_name("FILE");
}

void add_hardware_options(CLI::App &command, Options &options)
{
    command
        .add_option("--backend", options.backend, "auto: x11 where DISPLAY is set, else kms, else virtual")
        ->check(CLI::IsMember({"auto", "kms", "x11", "virtual"}))
        ->type_name("");
    command
        .add_option("--renderer", options.renderer, "auto: gles where a GPU has a render node, else pixman")
        ->check(CLI::IsMember({"auto", "gles", "pixman"}))
        ->type_name("");
    command
        .add_option("--monitor", options.monitors,
                    "A made-up monitor: 1920x1080[@60] or an EDID file; repeatable")
        ->type_name("SPEC")
        ->allow_extra_args(false);
    command
        .add_option("--topology", options.topology,
                    "A recorded machine, from `winekms dump` or `drm_info -j`")
        ->type_name("FILE");
    add_config_option(command, options);
    command
        .add_option("--vnc", options.vnc,
                    "A mirror for VNC viewers: PORT, HOST:PORT or unix:PATH; repeatable")
        ->type_name("ADDRESS")
        ->allow_extra_args(false);
    command.add_flag("--fullscreen", options.fullscreen, "x11: lay each window over its real monitor");
}

/// Takes from `words` what follows the options of run, exec or input. That reaches its program as typed,
/// so the parser must not see it.
Arguments take_verbatim(Arguments &words)
{
    constexpr std::array<std::string_view, 7> with_value{
        "--directory", "--backend", "--renderer", "--monitor", "--topology", "--config", "--vnc"};
    if (words.empty() || (words[0] != "run" && words[0] != "exec" && words[0] != "input"))
        return {};
    size_t end = 1;
    while (end < words.size() && words[end].starts_with('-') && words[end] != "--")
        end += contains(with_value, words[end]) ? 2 : 1;
    if (end >= words.size())
        return {};
    Arguments rest{words.begin() + static_cast<ptrdiff_t>(end + (words[end] == "--")), words.end()};
    words.resize(end);
    return rest;
}

int dispatch(Arguments words)
{
    if (words.size() > 1 && words[0] == "--verbose")
        std::swap(words[0], words[1]); // before the command is as good as after it
    const Arguments verbatim = take_verbatim(words);
    const auto required = [&](std::string_view what) -> const Arguments & {
        if (verbatim.empty())
            throw InputError(fmt::format("{} is missing; see `winekms {} --help`", what, words[0]));
        return verbatim;
    };
    Options options;
    SetOptions set;
    std::string name;
    std::string value;
    std::optional<std::string> device;
    bool json = false;
    bool all = false;
    int status = 0;

    CLI::App app{"Runs Windows programs straight on the screen, through Wine and DRM/KMS.", "winekms"};
    app.set_version_flag("--version", fmt::format("winekms {}", product_version));
    app.require_subcommand(0, 1);
    app.footer("DEVICE is DISPLAY2, \\\\.\\DISPLAY2 or a connector such as HDMI-A-1.\n"
               "`winekms COMMAND --help` describes a command.");
    const auto command = [&](const char *word, const char *summary, const std::function<void()> &action) {
        CLI::App *subcommand = app.add_subcommand(word, summary)->callback(action)->footer("");
        subcommand->add_flag("--verbose", verbose, "Trace each decision, on standard error");
        return subcommand;
    };
    const auto with_hardware = [&](CLI::App *subcommand) {
        add_hardware_options(*subcommand, options);
        return subcommand;
    };
    Arguments shown_in_help_only;

    CLI::App *runner =
        with_hardware(command("run", "Run a Windows program, and wait for it and for what it starts",
                              [&] { status = run_program(options, value, required("the program")); }));
    runner->add_option("--directory", value, "The program's working directory")
        ->type_name("DIR")
        ->take_last();
    runner->add_option("PROGRAM", shown_in_help_only, "The program, then its arguments");
    with_hardware(command("exec",
                          "Run a Linux command, inside which `wine` and these commands use the server",
                          [&] { status = exec_command(options, required("the command")); }))
        ->add_option("COMMAND", shown_in_help_only, "After --: the command, then its arguments");

    CLI::App *list =
        with_hardware(command("list", "List the display devices", [&] { list_devices(options, json, all); }));
    list->add_flag("--json", json, "As JSON, with every mode");
    list->add_flag("--all", all, "Add the records that Win32 does not enumerate");
    with_hardware(command("modes", "List one device's modes", [&] { list_modes(options, name); }))
        ->add_option("DEVICE", name)
        ->required();
    with_hardware(command("dump", "Print the topology, for bug reports and --topology",
                          [&] { dump_topology(options); }));

    CLI::App *setter = command("set", "Change the running layout", [&] { set_display(set); });
    setter->add_option("DEVICE", set.device)->required();
    setter->add_option("--mode", set.mode, "A mode that `winekms modes` lists")->type_name("WxH[i][@HZ]");
    setter->add_option("--position", set.position, "On the desktop; another monitor's position mirrors it")
        ->type_name("X,Y");
    setter->add_option("--rotate", set.rotate, "Turn the picture anticlockwise")
        ->check(CLI::IsMember({0, 90, 180, 270}));
    setter->add_option("--power", set.power, "Wake it, or let it sleep until there is input")
        ->check(CLI::IsMember({"on", "off"}))
        ->type_name("");
    setter->add_flag("--primary", set.primary, "Make it DISPLAY1, at 0,0");
    setter->add_flag("--on", set.on, "Light it");
    setter->add_flag("--off", set.off, "Take it off the desktop");

    CLI::App *plugger =
        command("plug", "Connect a made-up monitor (virtual and x11)", [&] { plug(name, value); });
    plugger->add_option("CONNECTOR", name, "One that exists, or a new Virtual-N")->required();
    plugger->add_option("SPEC", value, "1920x1080[@60] or an EDID file")->required();
    command("unplug", "Disconnect a monitor (virtual and x11)", [&] { unplug(name); })
        ->add_option("CONNECTOR", name)
        ->required();

    CLI::App *camera = command("screenshot", "Save the desktop as a PNG", [&] { screenshot(device, value); });
    camera->add_option("--device", device, "Only this monitor, as it is scanned out")->type_name("DEVICE");
    camera->add_option("FILE", value)->required();
    command("input", "Type, or use the pointer, as a device would", [&] { send_input(verbatim); })
        ->footer(input_help)
        ->add_option("ACTION", shown_in_help_only, "An action, then its argument");
    command("status", "Say how the running server's frames reach the screen", [&] {
        print_status(json);
    })->add_flag("--json", json, "As JSON");
    add_config_option(*command("doctor", "Say what this machine lacks, and how to mend it",
                               [&] { status = doctor(options.config); }),
                      options);
    CLI::App *tester =
        with_hardware(command("selftest", "Try this machine's monitors and 3D, and write a report", [&] {
            if (name.empty())
                status = selftest(options, value);
            else
                run_selftest_steps(name);
        }));
    tester->add_option("--output", value, "A new folder for the report")->type_name("DIR");
    tester->add_option("--steps", name)->group(""); // how it calls itself inside its server

    try {
        app.parse(Arguments{words.rbegin(), words.rend()});
    } catch (const CLI::Success &request) {
        return app.exit(request);
    } catch (const CLI::ParseError &error) {
        const auto chosen = app.get_subcommands();
        throw InputError(fmt::format("{}; see `winekms {}--help`", error.what(),
                                     chosen.empty() ? "" : chosen[0]->get_name() + " "));
    }
    if (!app.get_subcommands().empty())
        return status;
    std::fputs(app.help().c_str(), stderr);
    return usage_status;
}

} // namespace

int main(int argc, char **argv)
{
    try {
        act_as_starter({argv, argv + argc});
        return dispatch({argv + std::min(argc, 1), argv + argc});
    } catch (const InputError &error) {
        say("{}", error.what());
        return usage_status;
    } catch (const std::exception &error) {
        say("{}", error.what());
        return failure_status;
    }
}
