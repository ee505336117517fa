#pragma once

#include "cli/options.hpp"
#include "launch/process.hpp"

namespace winekms {

// Each command prints its result, and throws what went wrong. Those that return a number give the exit
// status.

/// An empty `directory` is this process's own.
int run_program(Options options, const std::string &directory, Arguments program);
int exec_command(Options options, const Arguments &command);

void list_devices(const Options &options, bool json, bool all);
void list_modes(const Options &options, const std::string &device);
void dump_topology(const Options &options);

struct SetOptions {
    std::string device;
    std::optional<std::string> mode;
    std::optional<std::string> position;
    std::optional<int> rotate;
    std::optional<std::string> power;
    bool primary = false;
    bool on = false;
    bool off = false;
};

void set_display(const SetOptions &options);
void plug(const std::string &connector, const std::string &spec);
void unplug(const std::string &connector);
void screenshot(const std::optional<std::string> &device, const std::filesystem::path &file);
void send_input(const Arguments &words);
void print_status(bool json);

int doctor(const std::string &config);
int selftest(const Options &options, const std::filesystem::path &output);

} // namespace winekms
