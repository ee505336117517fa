#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace winekms {

// Wine's own messages name neither of these.

/// That the disk with this directory is full, if it is.
std::optional<std::string> disk_shortage(const std::filesystem::path &directory);

/// How many processes the kernel has killed for lack of memory, since it started.
uint64_t count_memory_kills();

/// That memory is the likely cause of a Wine that has ended with this exit status, if it is. `kills_before`
/// is from before it began.
std::optional<std::string> memory_shortage(int status, uint64_t kills_before);

} // namespace winekms
