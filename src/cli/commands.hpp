// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "cli/options.hpp"
#include "launch/process.hpp"

namespace winekms {

// Each command prints its result, and throws what went wrong. Those that return a number give the exit
// status.

/// An empty `directory` means this process's working directory.
int run_program(Options options, const std::string &directory, Arguments program);
int exec_command(Options options, const Arguments &command);

void list_devices(const Options &options, bool json, bool all);
void draw_devices(const Options &options);
void list_modes(const Options &options, const std::string &device);
void dump_topology(const Options &options);

struct SetOptions {
    std::string device;
    std::optional<std::string> mode;
    std::optional<std::string> position;
    std::optional<std::string> rotate;
    std::optional<std::string> power;
    std::optional<std::string> dpi;
    bool primary = false;
    bool on = false;
    bool off = false;
};

void set_display(const SetOptions &options);
void plug(const std::string &connector, const std::string &spec);
void unplug(const std::string &connector);
void calibrate(const std::string &device, double timeout);
void print_status(bool json);

struct ScreenshotOptions {
    std::optional<std::string> device;
    std::optional<std::string> window;
    bool no_cursor = false;
    std::string file;
};

void screenshot(const ScreenshotOptions &options);

/// For `wait window TITLE`, `window move TITLE X,Y` and their kin.
struct ScriptOptions {
    std::string verb;
    std::string subject;
    std::string value;
    std::optional<std::string> window; ///< the title of the window that positions count from
    double timeout;
};

void list_windows(bool json);
void handle_window(const ScriptOptions &options);
void wait_for_state(const ScriptOptions &options);
void print_pixel(const ScriptOptions &options);
void print_pointer();

struct InputOptions {
    std::optional<std::string> window;
    uint32_t device = 1;
    std::optional<uint32_t> finger;
    std::optional<double> pressure;
};

void send_input(const Arguments &words, const InputOptions &options);

struct ClipboardOptions {
    std::string verb;
    std::string type = "text";
    Arguments operands;
};

void use_clipboard(const ClipboardOptions &options);

/// Replaces this process with `command`, in an environment that lets Wine reach the running server. Without a
/// command, prints that environment for a shell.
void attach(const Arguments &command);

/// Replaces this process with the build of a driver for the chosen Wine. Without a `wine_source`, Wine's
/// source is fetched.
void build_driver(const std::string &wine_source);
int doctor(const std::string &config);
int selftest(const Options &options, const std::filesystem::path &output);

} // namespace winekms
