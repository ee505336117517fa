// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace winekms {

/// Which Wine a command starts, and where that is installed. scripts/find_wine.py finds the same for the
/// build.
struct WineParts {
    std::string version; ///< such as 8.0.2
    std::string release; ///< such as 8.0; a version between two releases is its own
    bool is_staging = false;
    /// The ntdll.so that the command loads. Empty for a loader that cannot be traced, such as one with file
    /// capabilities.
    std::filesystem::path ntdll;

    /// From what `wine --version` prints under LD_DEBUG=files. Nothing where that names no Wine.
    static std::optional<WineParts> read(std::string_view output);

    /// A driver fits every Wine of one name, such as wine-11.0-staging.
    std::string name() const;
    /// This Wine's name for messages.
    std::string description() const;
    /// The folder that holds x86_64-windows and its kin.
    std::filesystem::path libraries() const { return ntdll.parent_path().parent_path(); }
    /// The file of this name in Wine's share/wine. Empty where there is none.
    std::filesystem::path data_file(const std::filesystem::path &name) const;
    /// Whether this Wine can start 32-bit programs in 32-bit Linux processes.
    bool has_32_bit_loader() const;
    /// Whether this Wine can start 32-bit programs in 64-bit Linux processes.
    bool has_new_wow64() const;
    /// Whether it is Debian's or Ubuntu's package.
    bool is_debians() const;
};

} // namespace winekms
