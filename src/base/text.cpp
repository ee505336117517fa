// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

namespace winekms {
namespace {

constexpr char32_t replacement = 0xfffd;

bool is_surrogate(char32_t c)
{
    return c >= 0xd800 && c < 0xe000;
}

/// Removes one code point from the front of `utf8`.
char32_t take_code_point(std::string_view &utf8)
{
    const auto lead = static_cast<unsigned char>(utf8.front());
    utf8.remove_prefix(1);
    const int length = std::countl_one(lead);
    if (length == 0)
        return lead;
    if (length == 1 || length > 4)
        return replacement;

    char32_t c = lead & (0x7f >> length);
    for (int i = 1; i < length; i++, utf8.remove_prefix(1)) {
        if (utf8.empty() || (utf8.front() & 0xc0) != 0x80)
            return replacement;
        c = c << 6 | (utf8.front() & 0x3f);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    return c < least[length] || c > 0x10ffff || is_surrogate(c) ? replacement : c;
}

std::string from_utf16_bytes(std::string_view bytes, std::endian order)
{
    const size_t high = order == std::endian::big ? 0 : 1;
    std::u16string units;
    for (size_t i = 0; i + 1 < bytes.size(); i += 2)
        units += static_cast<char16_t>(static_cast<unsigned char>(bytes[i + high]) << 8 |
                                       static_cast<unsigned char>(bytes[i + 1 - high]));
    return to_utf8(units);
}

size_t edit_distance(std::string_view a, std::string_view b)
{
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char c : a) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b.size(); j++) {
            const size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (c != b[j - 1])});
            diagonal = row[j];
            row[j] = best;
        }
    }
    return row.back();
}

} // namespace

std::u32string to_utf32(std::string_view utf8)
{
    std::u32string text;
    while (!utf8.empty())
        text += take_code_point(utf8);
    return text;
}

std::u16string to_utf16(std::string_view utf8)
{
    std::u16string text;
    for (const char32_t c : to_utf32(utf8)) {
        if (c >= 0x10000)
            text += static_cast<char16_t>(0xd800 | (c - 0x10000) >> 10);
        text += static_cast<char16_t>(c >= 0x10000 ? 0xdc00 | (c & 0x3ff) : c);
    }
    return text;
}

std::string to_utf8(std::u32string_view text)
{
    std::string utf8;
    for (const char32_t c : text) {
        const int trailing = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
        const char32_t marker = trailing ? 0xff80 >> trailing : 0;
        utf8 += static_cast<char>(marker | c >> 6 * trailing);
        for (int i = trailing - 1; i >= 0; i--)
            utf8 += static_cast<char>(0x80 | (c >> 6 * i & 0x3f));
    }
    return utf8;
}

std::string to_utf8(std::u16string_view text)
{
    std::u32string points;
    for (size_t i = 0; i < text.size(); i++) {
        const char32_t c = text[i];
        if ((c & 0xfc00) == 0xd800 && i + 1 < text.size() && (text[i + 1] & 0xfc00) == 0xdc00)
            points.push_back(0x10000 + ((c & 0x3ff) << 10 | (text[++i] & 0x3ff)));
        else
            points += is_surrogate(c) ? replacement : c;
    }
    return to_utf8(points);
}

std::string decode_text(std::string_view bytes)
{
    // Every format read here starts with ASCII, so a zero among the first two bytes means UTF-16.
    std::string text;
    if (bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[0] && !bytes[1]))
        text = from_utf16_bytes(bytes, std::endian::little);
    else if (bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && !bytes[0] && bytes[1]))
        text = from_utf16_bytes(bytes, std::endian::big);
    else
        text = bytes;

    std::string clean;
    clean.reserve(text.size());
    for (size_t i = text.starts_with("\xef\xbb\xbf") ? 3 : 0; i < text.size(); i++) {
        if (text[i] != '\r')
            clean += text[i];
        else if (text[i + 1] != '\n')
            clean += '\n';
    }
    return clean;
}

std::string printable(std::string_view text)
{
    std::u32string points = to_utf32(text);
    const auto unsafe = [](char32_t c) {
        return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) ||
               (c >= 0x2066 && c <= 0x2069);
    };
    std::ranges::replace_if(points, unsafe, U'?');
    return to_utf8(points);
}

std::string_view trim(std::string_view text)
{
    const size_t first = text.find_first_not_of(" \t\n\r");
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(" \t\n\r") - first + 1);
}

std::string lower_case(std::string_view text)
{
    std::string lower{text};
    for (char &c : lower)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

bool equal_ignoring_case(std::string_view a, std::string_view b)
{
    return lower_case(a) == lower_case(b);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators)
{
    std::vector<std::string_view> pieces;
    for (size_t start = 0; start < text.size();) {
        const size_t end = std::min(text.find_first_of(separators, start), text.size());
        if (end > start)
            pieces.push_back(text.substr(start, end - start));
        start = end + 1;
    }
    return pieces;
}

std::vector<NumberedLine> numbered_lines(std::string_view text)
{
    std::vector<NumberedLine> lines;
    size_t number = 1;
    const char *counted = text.data();
    for (const std::string_view line : split(text, "\n")) {
        number += std::count(std::exchange(counted, line.data()), line.data(), '\n');
        lines.push_back({number, line});
    }
    return lines;
}

std::string line_range(size_t first, size_t last)
{
    return first >= last ? "line " + std::to_string(first)
                         : "lines " + std::to_string(first) + " to " + std::to_string(last);
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to)
{
    std::string result;
    for (size_t at = 0; (at = text.find(from)) != std::string_view::npos;
         text.remove_prefix(at + from.size()))
        result.append(text.substr(0, at)).append(to);
    return result.append(text);
}

std::string shell_quoted(std::string_view text)
{
    return "'" + replace_all(text, "'", R"('\'')") + "'";
}

std::optional<std::string_view> nearest_word(std::string_view word,
                                             const std::vector<std::string_view> &candidates)
{
    const std::string lower = lower_case(word);
    std::optional<std::string_view> nearest;
    size_t least = std::max<size_t>(2, word.size() / 3) + 1;
    for (const std::string_view candidate : candidates) {
        const size_t distance = edit_distance(lower, lower_case(candidate));
        if (distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

} // namespace winekms
