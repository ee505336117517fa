// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/waiting.hpp"

#include <filesystem>

namespace winekms {

/// Marks every process that this one starts from now on, and all their descendants, for Census.
void mark_descendants();

/// Who runs in a prefix, and what this process has started, at one moment.
///
/// Wine detaches each process from its parent, and not every kernel can list a process's children, so this
/// reads through /proc. Take one only when the processes of the last have ended, and wait on their pidfds in
/// between.
struct Census {
    /// Windows programs count as ours if they descend from this process, or have the server at `socket`.
    /// Either argument may be empty.
    static Census take(const std::filesystem::path &prefix, const std::string &socket);

    std::optional<Pidfd> wineserver;
    Pidfds services; ///< Wine's own, which end by themselves after the last program
    Pidfds desktops; ///< those on the server at `socket`
    Pidfds other_desktops;
    std::string other_socket; ///< of one of those; empty for another graphics driver
    Pidfds programs;          ///< ours
    Pidfds starting;          ///< ours, and on their way to being a program, a service or a Linux process
    Pidfds linux_processes;   ///< descendants, except daemons, which have a session of their own
    bool has_other_programs = false;
    bool has_windows_processes = false; ///< anybody's, beyond their start

    /// Whether wineserver will outlive our programs: it is persistent, or others use it.
    bool is_wineserver_kept() const;
    /// Whether Windows processes are left without wineserver. They then sleep for ever.
    bool has_lost_wineserver() const { return !wineserver && has_windows_processes; }
};

/// All of these in one list.
Pidfds joined(std::initializer_list<Pidfds> lists);

} // namespace winekms
