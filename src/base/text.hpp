// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <charconv>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace winekms {

/// Malformed sequences become U+FFFD.
std::u32string to_utf32(std::string_view utf8);
std::u16string to_utf16(std::string_view utf8);
std::string to_utf8(std::u32string_view text);
std::string to_utf8(std::u16string_view text);

/// A text file as any editor saves it (UTF-8 or UTF-16, byte-order mark or none, CRLF) to UTF-8 with LF.
std::string decode_text(std::string_view bytes);

/// Valid UTF-8 on one line: control characters, and those that reorder text, become '?'.
std::string printable(std::string_view text);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);

/// The non-empty pieces between any of the `separators`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

struct NumberedLine {
    size_t number; ///< from 1
    std::string_view text;
};

/// The lines that are not empty.
std::vector<NumberedLine> numbered_lines(std::string_view text);

/// "line 3", or "lines 3 to 5".
std::string line_range(size_t first, size_t last);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// As one word for a POSIX shell.
std::string shell_quoted(std::string_view text);

/// The candidate that `word` is most likely a misspelling of.
std::optional<std::string_view> nearest_word(std::string_view word,
                                             const std::vector<std::string_view> &candidates);

/// A number that fills the whole of `text`. A whole number may be given a radix.
template <typename T>
std::optional<T> to_number(std::string_view text, std::integral auto... radix)
{
    T value{};
    const char *end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, radix...);
    if (result.ec != std::errc{} || result.ptr != end)
        return std::nullopt;
    return value;
}

} // namespace winekms
