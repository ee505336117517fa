#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace winekms {

/// Whether a file is a Windows program that needs 32-bit Wine.
bool is_32_bit_program(const std::filesystem::path &path);

/// What a file that is named as a program is instead. Wine says "File not found" of each.
std::optional<std::string> why_no_program(const std::filesystem::path &path);

} // namespace winekms
