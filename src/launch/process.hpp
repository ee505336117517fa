// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <sys/types.h>
#include <vector>

namespace winekms {

using Arguments = std::vector<std::string>;
/// Changes to this process's environment. std::nullopt removes a variable.
using EnvironmentChanges = std::map<std::string, std::optional<std::string>>;

/// Descriptors for a command's standard input, output and error; -1 for this process's own.
using Streams = std::array<int, 3>;

/// Notes the descriptors that this process was started with. Call this before any is opened.
void note_inherited_descriptors();

/// Starts a command, through no shell, with no signal blocked, and with no descriptors but `streams` and the
/// inherited ones. Throws an InputError where it cannot be
/// started, or an Error if that is for lack of memory or processes.
pid_t spawn(const Arguments &command, const EnvironmentChanges &changes = {},
            const Streams &streams = {-1, -1, -1});

/// Whether a command of this name is on the PATH.
bool is_installed(const std::string &name);

/// Replaces this process with a command. Throws an InputError where it cannot.
[[noreturn]] void become(const Arguments &command);

/// A wait status as a shell gives it: the exit code, or 128 and the signal.
int exit_status(int wait_status);

struct Finished {
    int status;
    std::string output;
};

/// Runs a command to its end. It does not wait for processes that the command leaves running. A signal kills
/// the command, and Interrupted is thrown.
Finished run_quietly(const Arguments &command, const EnvironmentChanges &changes = {});

using Variables = std::map<std::string, std::string>;

/// Another process, as /proc shows it. Each answer is empty if it has gone, or is another user's.
struct Process {
    pid_t id;

    Arguments arguments() const;
    std::filesystem::path executable() const;
    /// The environment that it was started with.
    Variables variables() const;
    pid_t parent() const;
    /// Whether its first thread has ended.
    bool is_zombie() const;
};

/// All but this one. Those that start meanwhile come last, so a parent cannot slip away by forking.
void for_each_process(const std::function<void(const Process &)> &visit);

std::filesystem::path own_executable();

} // namespace winekms
