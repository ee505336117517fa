// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <array>
#include <filesystem>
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

/// Replaces this process with a command. Throws an InputError where it cannot.
[[noreturn]] void become(const Arguments &command);

/// Whether this process ignores a signal, as it does SIGHUP under nohup.
bool is_ignored(int signal);

/// A wait status as a shell gives it: the exit code, or 128 and the signal.
int exit_status(int wait_status);

/// Kills a child, and waits a little for its end: one that is stuck in a GPU's driver never ends.
void kill_child(pid_t child);

/// Collects the children that have ended, without waiting. False if this process has no others.
bool reap_children();

struct Finished {
    int status;
    std::string output;
};

/// Runs a command to its end. It does not wait for processes that the command leaves running.
Finished run_quietly(const Arguments &command, const EnvironmentChanges &changes = {});

/// Another process, as /proc shows it. Each answer is empty if it has gone, or is another user's.
struct Process {
    pid_t id;

    static std::vector<Process> all();
    Arguments arguments() const;
    std::filesystem::path executable() const;
    std::string variable(const std::string &name) const;
    pid_t parent() const;
};

std::vector<Process> own_children();
std::filesystem::path own_executable();

} // namespace winekms
