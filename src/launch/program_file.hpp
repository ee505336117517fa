// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace winekms {

/// Whether a file is a Windows program that needs 32-bit Wine.
bool is_32_bit_program(const std::filesystem::path &path);

/// Why a file that was given as a program is none, such as what it is instead. Wine says only "File not
/// found" in each such case.
std::optional<std::string> why_no_program(const std::filesystem::path &path);

} // namespace winekms
