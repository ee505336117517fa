// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"
#include "launch/wine.hpp"

namespace winekms {

/// The user's Wine prefix. Adopting it adds the driver's two files and one entry in a registry list, and the
/// prefix works on a desktop as before.
class Prefix {
public:
    /// $WINEPREFIX, or ~/.wine.
    static Prefix current();

    const std::filesystem::path &path() const { return path_; }

    /// Takes the prefix for one server, for as long as the result lives. Throws an Error where another
    /// winekms has it, or it is running under another driver.
    Fd claim() const;

    /// Throws an Error if the prefix has a desktop, other than one on the server at `socket`.
    void check_idle(const std::string &socket) const;
    /// Makes the prefix if need be, with 32-bit support where Wine has that, and has it choose the driver.
    void prepare(const Wine &wine) const;
    /// The prefix's DPI, from the registry as it was last saved.
    int dpi() const;
    /// The Unix form of a Unix path, or of one with a drive letter. Unlike Wine, this is case-sensitive.
    std::filesystem::path unix_path(std::string name) const;
    /// The file that `given` names, relative to `directory`, with `.exe` added if need be. No search path is
    /// used.
    std::optional<std::filesystem::path> find_program(const std::string &given,
                                                      const std::filesystem::path &directory) const;
    /// Why a Unix path has no Windows name; nothing if it has one.
    std::optional<std::string> why_unnameable(const std::filesystem::path &path) const;

    /// A name for the 64-bit start.exe that a 32-bit process does not redirect; nothing in a 32-bit prefix.
    std::optional<std::string> start_64_bit() const;
    /// The winekms-holder.exe that runs in this prefix; nothing for a prefix without the driver.
    std::optional<std::filesystem::path> holder(const std::filesystem::path &driver) const;

private:
    explicit Prefix(std::filesystem::path path) : path_(std::move(path)) {}
    Fd lock() const;
    void run_wine(const Wine &wine, const Arguments &arguments) const;
    void wait_for_wine_to_end() const;
    void check_space() const;
    void copy_driver(const Wine &wine) const;

    std::filesystem::path path_;
};

/// The Graphics value of HKCU\Software\Wine\Drivers in the text of a user.reg, if it is set.
std::optional<std::string> graphics_drivers(std::string_view user_reg);

/// The same list with winekms first. The user's own choices stay, in their order.
std::string with_kms_first(std::string_view others);

} // namespace winekms
