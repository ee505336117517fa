// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace winekms {

constexpr std::string_view base64_alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::string to_base64(const std::vector<uint8_t> &bytes);

/// Ignores white space and padding; gives nothing for any other stray character.
std::optional<std::vector<uint8_t>> from_base64(std::string_view text);

} // namespace winekms
