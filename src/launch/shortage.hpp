// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace winekms {

// Wine's own messages name neither a full disk nor a lack of memory.

/// A message that the disk with this directory is full; nothing if it is not.
std::optional<std::string> disk_shortage(const std::filesystem::path &directory);

/// Why no file of this size can be written in a directory, such as a full disk, a quota or a read-only mount;
/// nothing if one can.
std::optional<std::string> why_no_room(const std::filesystem::path &directory, uint64_t bytes);

/// How many processes the kernel has killed for lack of memory, since it started.
uint64_t count_memory_kills();

/// A message that Wine has probably ended, with this exit status, for lack of memory; nothing if that is
/// unlikely. `kills_before` is count_memory_kills() from before Wine started.
std::optional<std::string> memory_shortage(int status, uint64_t kills_before);

} // namespace winekms
