// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/process.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/file.hpp"
#include "base/owned.hpp"
#include "base/text.hpp"
#include "launch/signals.hpp"
#include "launch/waiting.hpp"

#include <algorithm>
#include <csignal>
#include <fcntl.h>
#include <fmt/format.h>
#include <set>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace winekms {
namespace {

std::vector<std::string> changed_environment(const EnvironmentChanges &changes)
{
    std::vector<std::string> variables;
    for (char **entry = environ; *entry; entry++) {
        const std::string variable = *entry;
        if (!changes.contains(variable.substr(0, variable.find('='))))
            variables.push_back(variable);
    }
    for (const auto &[name, value] : changes) {
        if (value)
            variables.push_back(name + "=" + *value);
    }
    return variables;
}

std::vector<char *> null_terminated(const std::vector<std::string> &strings)
{
    std::vector<char *> pointers(strings.size() + 1);
    std::ranges::transform(strings, pointers.begin(),
                           [](const std::string &s) { return const_cast<char *>(s.c_str()); });
    return pointers;
}

std::vector<std::string> proc_strings(pid_t id, std::string_view file, std::string_view separators)
{
    const std::string contents =
        try_read_file(fmt::format("/proc/{}/{}", id, file), size_t{4} << 20).value_or("");
    const auto pieces = split(contents, separators);
    return {pieces.begin(), pieces.end()};
}

std::string status_field(pid_t id, std::string_view label)
{
    for (const std::string &line : proc_strings(id, "status", "\n")) {
        if (line.starts_with(label))
            return std::string{trim(line.substr(label.size()))};
    }
    return {};
}

std::set<int> &inherited_descriptors()
{
    static std::set<int> descriptors{STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO};
    return descriptors;
}

/// Close-on-exec is not enough: libliftoff, for one, duplicates the DRM master's descriptor without it.
void close_own_descriptors(posix_spawn_file_actions_t &actions)
{
    int next = STDERR_FILENO + 1;
    for (const int inherited : inherited_descriptors()) {
        for (; next < inherited; next++)
            posix_spawn_file_actions_addclose(&actions, next);
        next = std::max(next, inherited + 1);
    }
    posix_spawn_file_actions_addclosefrom_np(&actions, next);
}

/// posix_spawnp() searches this process's PATH, and not the one that the command gets.
std::string found_on_new_path(const std::string &name, const EnvironmentChanges &changes)
{
    const auto path = changes.find("PATH");
    if (path == changes.end() || !path->second || name.find('/') != std::string::npos)
        return name;
    for (const std::string_view directory : split(*path->second, ":")) {
        const std::filesystem::path candidate = std::filesystem::path{directory} / name;
        if (std::error_code ignored;
            is_regular_file(candidate, ignored) && access(candidate.c_str(), X_OK) == 0)
            return candidate;
    }
    return name;
}

constexpr std::string_view nul{"\0", 1};

} // namespace

void note_inherited_descriptors()
{
    std::error_code ignored;
    for (const auto &entry : std::filesystem::directory_iterator{"/proc/self/fd", ignored}) {
        // One with close-on-exec cannot have been inherited. That of this listing is such a one.
        if (const auto fd = to_number<int>(entry.path().filename().string()); fd && fcntl(*fd, F_GETFD) == 0)
            inherited_descriptors().insert(*fd);
    }
}

bool is_installed(const std::string &name)
{
    return found_on_new_path(name, {{"PATH", environment("PATH")}}) != name;
}

pid_t spawn(const Arguments &command, const EnvironmentChanges &changes, const Streams &streams)
{
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    const Owned<posix_spawnattr_t, posix_spawnattr_destroy> free_attributes{&attributes};
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const Owned<posix_spawn_file_actions_t, posix_spawn_file_actions_destroy> free_actions{&actions};
    for (int stream = 0; stream < std::ssize(streams); stream++) {
        if (streams[stream] >= 0)
            posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
    }
    close_own_descriptors(actions);

    pid_t child = 0;
    const std::vector<std::string> variables = changed_environment(changes);
    const std::string file = found_on_new_path(command.at(0), changes);
    if (const int error = posix_spawnp(&child, file.c_str(), &actions, &attributes,
                                       null_terminated(command).data(), null_terminated(variables).data())) {
        if (error == ENOMEM || error == EAGAIN || error == EMFILE || error == ENFILE)
            throw_errno("cannot start a process for " + command[0], error);
        throw InputError(fmt::format("cannot run {}: {}", command[0], std::strerror(error)));
    }
    return child;
}

void become(const Arguments &command)
{
    execvp(command.at(0).c_str(), null_terminated(command).data());
    throw InputError(fmt::format("cannot run {}: {}", command[0], std::strerror(errno)));
}

int exit_status(int wait_status)
{
    return WIFSIGNALED(wait_status) ? 128 + WTERMSIG(wait_status) : WEXITSTATUS(wait_status);
}

Finished run_quietly(const Arguments &command, const EnvironmentChanges &changes)
{
    // The output goes to a file, because wineserver would inherit a pipe and keep it open.
    const Fd log{memfd_create("output", MFD_CLOEXEC)};
    if (!log)
        throw_errno("cannot keep a command's output");
    const Fd nothing{open("/dev/null", O_RDONLY | O_CLOEXEC)};
    check_interrupted();
    const pid_t child = spawn(command, changes, {nothing.get(), log.get(), log.get()});
    const std::optional<Pidfd> process = Pidfd::open(child);
    int status = 0;
    try {
        status = *wait_for_child(child, std::nullopt);
    } catch (const Interrupted &) {
        if (process && !process->has_ended())
            kill_child(child);
        throw;
    }
    std::string output(std::min<off_t>(lseek(log.get(), 0, SEEK_END), 1 << 20), '\0');
    output.resize(std::max<ssize_t>(pread(log.get(), output.data(), output.size(), 0), 0));
    return {exit_status(status), output};
}

Arguments Process::arguments() const
{
    return proc_strings(id, "cmdline", nul);
}

std::filesystem::path Process::executable() const
{
    std::error_code ignored;
    return std::filesystem::read_symlink(fmt::format("/proc/{}/exe", id), ignored);
}

Variables Process::variables() const
{
    Variables variables;
    for (const std::string &entry : proc_strings(id, "environ", nul)) {
        if (const size_t equals = entry.find('='); equals != std::string::npos)
            variables.emplace(entry.substr(0, equals), entry.substr(equals + 1));
    }
    return variables;
}

pid_t Process::parent() const
{
    return to_number<pid_t>(status_field(id, "PPid:")).value_or(0);
}

bool Process::is_zombie() const
{
    return status_field(id, "State:").starts_with('Z');
}

void for_each_process(const std::function<void(const Process &)> &visit)
{
    std::error_code ignored;
    for (const auto &entry : std::filesystem::directory_iterator{"/proc", ignored}) {
        if (const auto id = to_number<pid_t>(entry.path().filename().string()); id && *id != getpid())
            visit({*id});
    }
}

std::filesystem::path own_executable()
{
    return std::filesystem::read_symlink("/proc/self/exe");
}

} // namespace winekms
