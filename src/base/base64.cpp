// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/base64.hpp"

#include <cctype> // cereal's header uses it without including it
#include <cereal/external/base64.hpp>

namespace winekms {

std::string to_base64(const std::vector<uint8_t> &bytes)
{
    return cereal::base64::encode(bytes.data(), bytes.size());
}

std::optional<std::vector<uint8_t>> from_base64(std::string_view text)
{
    // cereal stops at the first character outside the alphabet, and does not report it.
    std::string digits{text};
    std::erase_if(digits,
                  [](char c) { return std::string_view{"= \t\r\n"}.find(c) != std::string_view::npos; });
    if (digits.find_first_not_of(base64_alphabet) != std::string::npos)
        return std::nullopt;
    const std::string bytes = cereal::base64::decode(digits);
    return std::vector<uint8_t>{bytes.begin(), bytes.end()};
}

} // namespace winekms
