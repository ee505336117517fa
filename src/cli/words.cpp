// SPDX-License-Identifier: LGPL-2.1-or-later

#include "cli/words.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <fmt/format.h>

namespace winekms {

Point parse_point(std::string_view text)
{
    const auto numbers = split(text, ", x");
    const auto number = [&](size_t index) {
        const auto value = numbers.size() == 2
                               ? to_number<int32_t>(numbers[index].substr(numbers[index].starts_with('+')))
                               : std::nullopt;
        if (!value)
            throw InputError(fmt::format("'{}' is not a position; write it as X,Y", text));
        if (*value < -limits::coordinate || *value > limits::coordinate)
            throw InputError(fmt::format("{} is past the limit of {} pixels", text, limits::coordinate));
        return *value;
    };
    return {number(0), number(1)};
}

uint32_t parse_colour(std::string_view text)
{
    const auto wrong = [&] {
        return InputError(
            fmt::format("'{}' is not a colour; write it as ff8000, '#ff8000' or 255,128,0", text));
    };
    uint32_t colour = 0;
    if (const auto parts = split(text, ", "); parts.size() == 3) {
        for (const std::string_view part : parts) {
            const auto value = to_number<uint8_t>(part);
            if (!value)
                throw wrong();
            colour = colour << 8 | *value;
        }
        return colour;
    }
    const std::string_view digits = text.substr(text.starts_with('#') ? 1 : text.starts_with("0x") ? 2 : 0);
    const auto value = to_number<uint32_t>(digits, 16);
    if (!value || digits.size() != 6)
        throw wrong();
    return *value;
}

} // namespace winekms
