// SPDX-License-Identifier: LGPL-2.1-or-later

#include "cli/command_line.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "script/waits.hpp"
#include "selftest/steps.hpp"
#include "version.hpp"

#include <CLI/CLI.hpp>
#include <sstream>

namespace winekms {
namespace {

constexpr const char *input_help = R"(Actions:
  type TEXT                     type it, with the layout's own keys
  key KEYS                      press and release chords, such as: ctrl+a Delete alt+F4
  move X,Y                      move the pointer to a desktop position
  click [BUTTON] [X,Y]          left (the default), middle, right, back or forward
  double-click [BUTTON] [X,Y]   the same, twice
  drag [BUTTON] X,Y X,Y...      press at the first position, and release at the last
  touch X,Y...                  tap, or swipe through the positions; or: down X,Y..., move X,Y..., up
  pen X,Y...                    draw through the positions; or: hover X,Y
  down NAME                     hold a button or a key, which repeats; key:left is the arrow key
  up NAME                       release it
  scroll DX,DY                  turn the wheels by notches; right and down are positive
  nudge DX,DY                   move the pointer as a mouse would)";

constexpr const char *window_help = R"(Actions:
  activate TITLE     bring it to the front, with the keyboard
  close TITLE        ask it to close, as its button does
  minimize TITLE     likewise
  maximize TITLE     likewise
  restore TITLE      likewise
  move TITLE X,Y     put its corner at a desktop position
  resize TITLE WxH   the size includes its frame

TITLE is a part of the title, in any letter case, or an id from `winekms windows`.)";

constexpr const char *wait_help = R"(States:
  window TITLE       a window is on the screen
  gone TITLE         no such window is left
  idle               programs have handled all input and display changes, and their drawing shows
  pixel X,Y COLOUR   a pixel has that colour, such as ff8000

TITLE is a part of the title, in any letter case. A time-out exits with 124.)";

constexpr const char *clipboard_help = R"(Actions:
  get                print it, as it is; files come one to a line
  set [WORD...]      to this text, these files or this picture's file; without words, from standard input
  types              list what it can be had as
  clear              empty it)";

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
                    "A made-up monitor: 1920x1080[@60] or an EDID file, then [,dpi=N]; repeatable")
        ->type_name("SPEC")
        ->allow_extra_args(false);
    command
        .add_option("--topology", options.topology,
                    "A recorded machine, from `winekms dump` or `drm_info -j`")
        ->type_name("FILE");
    add_config_option(command, options);
    command.add_option("--vnc", options.vnc, "A VNC output: PORT, HOST:PORT or unix:PATH; repeatable")
        ->type_name("ADDRESS")
        ->allow_extra_args(false);
    command.add_flag("--fullscreen", options.fullscreen, "x11: lay each window over its real monitor");
}

bool takes_value(const CLI::App &command, const std::string &word)
{
    const CLI::Option *option = command.get_option_no_throw(word);
    return option && option->get_items_expected_max() > 0;
}

/// For a command with positionals_at_end(): removes from `words`, and returns, all that follows its options.
/// CLI11 must not parse those words, because it splits one such as `[a,b]` as a list.
Arguments take_verbatim(const CLI::App &app, Arguments &words)
{
    const auto commands = app.get_subcommands([&](const CLI::App *command) {
        return !words.empty() && command->check_name(words[0]) && command->get_positionals_at_end();
    });
    if (commands.empty())
        return {};
    size_t end = 1;
    while (end < words.size() && words[end].starts_with('-') && words[end] != "--")
        end += takes_value(*commands[0], words[end]) ? 2 : 1;
    if (end >= words.size())
        return {};
    Arguments rest{words.begin() + static_cast<ptrdiff_t>(end + (words[end] == "--")), words.end()};
    words.resize(end);
    return rest;
}

/// CLI11 2.5 and later would run a footer's table together as prose.
struct HelpFormatter : CLI::Formatter {
    std::string make_footer(const CLI::App * /*app*/) const override { return ""; }
    std::string make_help(const CLI::App *app, std::string name, CLI::AppFormatMode mode) const override
    {
        const std::string help = Formatter::make_help(app, std::move(name), mode);
        const std::string footer = app->get_footer();
        return help.substr(0, help.find_last_not_of(" \n") + 1) + (footer.empty() ? "" : "\n\n" + footer) +
               "\n";
    }
};

/// The parser, and what it fills in for the one command that is called.
struct CommandLine {
    CLI::App app{"Runs Windows programs straight on the screen, through Wine and DRM/KMS.", "winekms"};
    Arguments verbatim;
    Arguments shown_in_help_only;
    Options options;
    SetOptions set;
    ScreenshotOptions shot;
    InputOptions input;
    ClipboardOptions clip;
    ScriptOptions script{.timeout = Timeout::default_seconds};
    std::string name;
    std::string value;
    bool json = false;
    bool all = false;
    bool draw = false;
    int status = 0;

    CLI::App *command(const char *word, const char *summary, const std::function<void()> &action)
    {
        CLI::App *subcommand = app.add_subcommand(word, summary)->callback(action)->footer("");
        subcommand->add_flag("--verbose", verbose, "Trace each decision, on standard error");
        return subcommand;
    }
    CLI::App *with_hardware(CLI::App *subcommand)
    {
        add_hardware_options(*subcommand, options);
        return subcommand;
    }
    /// The words after the command's options go to `verbatim`, exactly as typed.
    void add_verbatim(CLI::App *subcommand, const char *label, const char *meaning)
    {
        subcommand->positionals_at_end()->add_option(label, shown_in_help_only, meaning);
    }
    const Arguments &required(std::string_view what) const
    {
        if (verbatim.empty())
            throw InputError(fmt::format("{} is missing; see `winekms {} --help`", what,
                                         app.get_subcommands()[0]->get_name()));
        return verbatim;
    }

    void add_starting_commands();
    void add_display_commands();
    void add_script_commands();
    void add_checking_commands();
};

void CommandLine::add_starting_commands()
{
    CLI::App *runner =
        with_hardware(command("run", "Run a Windows program, and wait for it and for what it starts",
                              [&] { status = run_program(options, value, required("the program")); }));
    runner->add_option("--directory", value, "The program's working directory")
        ->type_name("DIR")
        ->take_last();
    add_verbatim(runner, "PROGRAM", "The program, then its arguments");
    CLI::App *executor = with_hardware(
        command("exec", "Run a Linux command, inside which `wine` and these commands use the server",
                [&] { status = exec_command(options, required("the command")); }));
    add_verbatim(executor, "COMMAND", "After --: the command, then its arguments");
    CLI::App *attacher = command("env", "Attach plain `wine` in another shell to the running server", [&] {
                             attach(verbatim);
                         })->footer("Without a command, it prints the variables: eval \"$(winekms env)\"");
    add_verbatim(attacher, "COMMAND", "A Linux command to run attached, then its arguments");
}

void CommandLine::add_display_commands()
{
    CLI::App *list = with_hardware(command("list", "List the display devices", [&] {
        draw ? draw_devices(options) : list_devices(options, json, all);
    }));
    list->add_flag("--json", json, "As JSON, with every mode");
    list->add_flag("--all", all, "Add the records that Win32 does not enumerate");
    list->add_flag("--draw", draw, "Draw the layout")->excludes("--json", "--all");
    with_hardware(command("modes", "List one device's modes", [&] { list_modes(options, name); }))
        ->add_option("DEVICE", name)
        ->required();
    with_hardware(command("dump", "Print the topology, for bug reports and --topology",
                          [&] { dump_topology(options); }));

    CLI::App *setter = command("set", "Change the running layout", [&] { set_display(set); });
    setter->add_option("DEVICE", set.device)->required();
    setter->add_option("--mode", set.mode, "A mode that `winekms modes` or `list` prints")
        ->type_name("WxH[i][@HZ]");
    setter->add_option("--position", set.position, "On the desktop; another monitor's position mirrors it")
        ->type_name("X,Y");
    setter
        ->add_option("--rotate", set.rotate,
                     "Anticlockwise: 0, 90, 180 or 270; or normal, left, inverted or right")
        ->type_name("DEGREES");
    setter->add_option("--dpi", set.dpi, "96 to 480; a scale, such as 150%; or auto, for the configured one")
        ->type_name("N");
    setter->add_option("--power", set.power, "Wake it, or let it sleep until there is input")
        ->check(CLI::IsMember({"on", "off"}))
        ->type_name("");
    setter->add_flag("--primary", set.primary, "Make it DISPLAY1, at 0,0");
    setter->add_flag("--on", set.on, "Light it");
    setter->add_flag("--off", set.off, "Take it off the desktop");

    CLI::App *plugger =
        command("plug", "Connect a made-up monitor (virtual and x11)", [&] { plug(name, value); });
    plugger->add_option("CONNECTOR", name, "One that exists, or a new Virtual-N")->required();
    plugger->add_option("SPEC", value, "1920x1080[@60] or an EDID file, then [,dpi=N]")->required();
    command("unplug", "Disconnect a monitor (virtual and x11)", [&] { unplug(name); })
        ->add_option("CONNECTOR", name)
        ->required();
}

void CommandLine::add_script_commands()
{
    const auto with_timeout = [&](CLI::App *subcommand) {
        const auto check = [](const std::string &text) -> std::string {
            const double seconds = to_number<double>(text).value_or(-1);
            return seconds >= 0 && seconds <= 1e6
                       ? ""
                       : "'" + text + "' is not a number of seconds, up to a million";
        };
        subcommand->add_option("--timeout", script.timeout, fmt::format("Default: {}", script.timeout))
            ->check(check)
            ->type_name("SECONDS");
        return subcommand;
    };
    const auto with_window = [&](CLI::App *subcommand, const char *meaning) {
        subcommand->add_option("--window", script.window, meaning)->type_name("TITLE");
        return subcommand;
    };

    command("windows", "List programs' windows, from the front", [&] {
        list_windows(json);
    })->add_flag("--json", json, "As JSON");
    CLI::App *handler = with_timeout(command("window", "Activate, move or close a window", [&] {
                            handle_window(script);
                        }))->footer(window_help);
    handler->add_option("ACTION", script.verb)->required();
    handler->add_option("TITLE", script.subject);
    handler->add_option("PLACE", script.value, "X,Y or WxH");

    CLI::App *waiter = with_timeout(command("wait", "Wait for a window, or until programs are idle", [&] {
                           wait_for_state(script);
                       }))->footer(wait_help);
    with_window(waiter, "pixel: X,Y counts from this window's corner");
    waiter->add_option("STATE", script.verb)->required();
    waiter->add_option("WHAT", script.subject, "TITLE or X,Y");
    waiter->add_option("COLOUR", script.value);

    CLI::App *hand = command("input", "Type, or use the pointer, as a device would", [&] {
                         input.window = script.window;
                         send_input(verbatim, input);
                     })->footer(input_help);
    with_window(hand, "Activate it first; X,Y counts from its corner");
    hand->add_option("--device", input.device,
                     "Act as that mouse and keyboard; all but the first aim as guns do. Default: 1")
        ->check(CLI::Range(1U, limits::script_devices))
        ->type_name("N");
    hand->add_option("--finger", input.finger, "touch: the number of the first finger, or the one to lift")
        ->check(CLI::Range(1, 10))
        ->type_name("N");
    hand->add_option("--pressure", input.pressure, "pen: above 0, and up to 1. Default: 0.5")->type_name("P");
    add_verbatim(hand, "ACTION", "An action, then its arguments");
    with_timeout(
        command("calibrate", "Match a touch screen to its monitor", [&] { calibrate(name, script.timeout); }))
        ->add_option("DEVICE", name)
        ->required();
    CLI::App *clipper = command("clipboard", "Read or set the clipboard", [&] {
                            use_clipboard(clip);
                        })->footer(clipboard_help);
    clipper->add_option("--type", clip.type, "Default: text")
        ->check(CLI::IsMember({"text", "files", "png", "bmp"}))
        ->type_name("");
    clipper->add_option("ACTION", clip.verb)
        ->required()
        ->check(CLI::IsMember({"get", "set", "types", "clear"}));
    clipper->add_option("WORD", clip.operands);
    command("pointer", "Print the pointer's position", print_pointer);
    with_window(command("pixel", "Print a pixel's colour", [&] { print_pixel(script); }),
                "X,Y counts from this window's corner")
        ->add_option("POSITION", script.subject, "X,Y on the desktop")
        ->required();

    CLI::App *camera = command("screenshot", "Save the desktop as a PNG", [&] { screenshot(shot); });
    camera->add_option("--device", shot.device, "Only this monitor, as it is scanned out")
        ->type_name("DEVICE");
    camera->add_option("--window", shot.window, "Only this window, whole, even where it is covered")
        ->type_name("TITLE")
        ->excludes("--device");
    camera->add_flag("--no-cursor", shot.no_cursor, "Leave the cursor out");
    camera->add_option("FILE", shot.file, "Or - for standard output")->required();
}

void CommandLine::add_checking_commands()
{
    command("status", "Say how the running server's frames reach the screen", [&] {
        print_status(json);
    })->add_flag("--json", json, "As JSON");
    add_config_option(*command("doctor", "Say what this machine lacks, and how to mend it",
                               [&] { status = doctor(options.config); }),
                      options);
    command("build-driver", "Build the driver for the Wine that WINE names, or for `wine`",
            [&] { build_driver(value); })
        ->add_option("--wine-source", value,
                     "That Wine's source tree. Default: $WINE_SOURCE, or else fetch it")
        ->type_name("DIR");
    CLI::App *tester =
        with_hardware(command("selftest", "Try this machine's monitors and 3D, and write a report", [&] {
            if (name.empty())
                status = selftest(options, value);
            else
                run_selftest_steps(name);
        }));
    tester->add_option("--output", value, "A new folder for the report")->type_name("DIR");
    // Hidden: selftest runs itself with this option, inside its server.
    tester->add_option("--steps", name)->group("");
}

} // namespace

int dispatch(Arguments words)
{
    if (words.size() > 1 && words[0] == "--verbose")
        std::swap(words[0], words[1]); // --verbose may also come before the command
    CommandLine line;
    CLI::App &app = line.app;
    app.formatter(std::make_shared<HelpFormatter>());
    app.set_version_flag("--version", fmt::format("winekms {}", product_version));
    app.require_subcommand(0, 1);
    app.footer("DEVICE is DISPLAY2, \\\\.\\DISPLAY2, a connector such as HDMI-A-1, or a monitor's name.\n"
               "`winekms COMMAND --help` describes a command.");
    line.add_starting_commands();
    line.add_display_commands();
    line.add_script_commands();
    line.add_checking_commands();
    line.verbatim = take_verbatim(app, words);

    try {
        app.parse(Arguments{words.rbegin(), words.rend()});
    } catch (const CLI::Success &request) {
        std::ostringstream text;
        app.exit(request, text);
        print(text.str());
        return 0;
    } catch (const CLI::ParseError &error) {
        const auto chosen = app.get_subcommands();
        throw InputError(fmt::format("{}; see `winekms {}--help`", error.what(),
                                     chosen.empty() ? "" : chosen[0]->get_name() + " "));
    }
    if (!app.get_subcommands().empty())
        return line.status;
    std::fputs(app.help().c_str(), stderr);
    return usage_status;
}

} // namespace winekms
