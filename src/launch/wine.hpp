// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/process.hpp"
#include "launch/wine_parts.hpp"

#include <filesystem>

namespace winekms {

/// Tells the starter of Wine::crashes_on_tmpdir(). A script keeps its TMPDIR, and only Wine's commands lose
/// it.
constexpr const char *hide_tmpdir_variable = "WINEKMS_HIDE_TMPDIR";
/// Tells the starter that Wine starts as a 32-bit process, for which there is no driver.
constexpr const char *avoid_32_bit_variable = "WINEKMS_AVOID_32_BIT";

/// The user's Wine, and the driver that fits it.
struct Wine {
    std::string command;
    std::optional<WineParts> parts; ///< nothing where it does not run
    std::filesystem::path driver;   ///< a WINEDLLPATH entry; empty where none fits

    /// $WINE, or `wine`.
    static std::string chosen_command();
    /// Runs the command, to ask it for its version.
    static Wine find(const std::string &command = chosen_command());

    /// Why no driver can be built for this Wine, and what to do; nothing if one can.
    std::optional<std::string> why_unsupported() const;
    /// Why this Wine has no driver, and what to do; nothing if it has.
    std::optional<std::string> problem() const;
    /// The same for 32-bit programs.
    std::optional<std::string> problem_32_bit() const;
    /// Whether the command is a 32-bit loader, which takes the 32-bit form of Wine's own programs.
    bool starts_as_32_bit() const { return parts && parts->ntdll.parent_path().filename() == "i386-unix"; }
    /// Whether 32-bit programs run in 64-bit Linux processes.
    bool uses_new_wow64() const;
    /// Whether Wine must not see TMPDIR. Without /run/user/UID, Debian's Wine 10 reads that variable, and
    /// then aborts with "free(): invalid pointer".
    bool crashes_on_tmpdir() const;
    /// The environment variables that let Wine find the driver, and that the starter needs.
    EnvironmentChanges environment() const;
};

/// The words after `explorer /desktop=NAME,WxH`; none for any other program.
Arguments desktop_command(const Arguments &program);

} // namespace winekms
