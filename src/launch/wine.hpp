#pragma once

#include "launch/process.hpp"

#include <filesystem>

namespace winekms {

/// The command that mends a missing 32-bit Wine on Debian.
constexpr std::string_view install_wine32 =
    "sudo dpkg --add-architecture i386 && sudo apt-get update && sudo apt-get install wine32:i386";

/// The user's Wine, and the driver that was built for it.
struct Wine {
    std::string command;          ///< $WINE, or `wine`
    std::filesystem::path driver; ///< a WINEDLLPATH entry

    /// Throws an Error where the driver's files are missing.
    static Wine find();

    /// What `wine --version` says, such as 8.0; nothing where Wine does not run.
    std::optional<std::string> version() const;
    /// Why this Wine cannot use the driver, and what to do; nothing if it can.
    std::optional<std::string> problem() const;
    /// The same for 32-bit programs.
    std::optional<std::string> problem_32_bit() const;
    /// What lets Wine find the driver.
    EnvironmentChanges environment() const;
};

/// Whether a process is one that Wine runs for itself, and that ends by itself after the last program.
bool is_wine_service(const Arguments &arguments);
bool is_wine_desktop(const Arguments &arguments);
bool is_wineserver(const Arguments &arguments);
/// Whether a process is a Windows program other than those, or is on its way to becoming one.
bool is_windows_program(const Process &process);

/// The words after `explorer /desktop=NAME,WxH`; none for any other program.
Arguments desktop_command(const Arguments &program);

} // namespace winekms
