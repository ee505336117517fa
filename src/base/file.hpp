// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace winekms {

/// The bytes of a file or pipe. The InputError for one that is unreadable or longer than `limit` gives
/// the cause alone: see located().
std::string read_file(const std::filesystem::path &path, size_t limit);

/// Returns nothing where the file cannot be read. For files whose absence is no error, such as those in
/// /proc.
std::optional<std::string> try_read_file(const std::filesystem::path &path, size_t limit = size_t{1} << 20);

/// Gives a file these contents, or throws an Error that names it and leaves it as it was. A symbolic link is
/// followed, and an existing file keeps its permissions. A device, a pipe or a name for an open descriptor,
/// such as /dev/stdout, is simply written to.
void replace_file(const std::filesystem::path &path, std::string_view contents);

/// An environment variable, or `fallback` where it is unset or empty.
std::string environment(const char *name, const std::string &fallback = {});

} // namespace winekms
