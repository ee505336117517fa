// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/dump_rows.hpp"

#include "base/text.hpp"

#include <cctype>
#include <utility>

namespace winekms {
namespace {

constexpr std::string_view word_characters =
    "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.";

struct Word {
    std::string_view gap; ///< between the word before and this one
    std::string_view text;
};

std::vector<Word> words_of(std::string_view line)
{
    std::vector<Word> words;
    size_t end = 0;
    for (size_t start = 0; (start = line.find_first_of(word_characters, end)) != std::string_view::npos;) {
        const std::string_view gap = line.substr(end, start - end);
        end = std::min(line.find_first_not_of(word_characters, start), line.size());
        words.push_back({gap, line.substr(start, end - start)});
    }
    return words;
}

/// Whether `gap` can separate two bytes of one row. A colon with a space cannot: it ends an offset or a
/// label.
bool joins(std::string_view gap)
{
    return gap == ":" || gap.find_first_not_of(" \t,-\\'\"") == std::string_view::npos;
}

bool append_hex(std::string_view word, Bytes &bytes)
{
    const size_t prefix = word.starts_with("0x") || word.starts_with("0X") ? 2
                          : word.starts_with('x')                          ? 1
                                                                           : 0;
    word = word.substr(prefix, word.size() == 3 && word.ends_with('h') ? 2 : std::string_view::npos);
    if (word.empty() || (word.size() % 2 && !(prefix == 2 && word.size() == 1)) ||
        !std::ranges::all_of(word, [](unsigned char c) { return std::isxdigit(c); }))
        return false;
    for (size_t at = 0; at < word.size(); at += 2)
        bytes.push_back(*to_number<uint8_t>(word.substr(at, 2), 16));
    return true;
}

/// False, with nothing added, for a word that spells no bytes.
bool append(const Word &spelt, Notation notation, Bytes &bytes)
{
    const std::string_view word = spelt.text;
    if (notation == Notation::decimal) {
        const auto value = word.size() <= 3 ? to_number<uint8_t>(word) : std::nullopt;
        if (value)
            bytes.push_back(spelt.gap.ends_with(" -") || spelt.gap.ends_with(",-") ? -*value : *value);
        return value.has_value();
    }
    if (notation == Notation::octal) {
        const auto value = word.size() == 3 ? to_number<uint8_t>(word, 8) : std::nullopt;
        if (value)
            bytes.push_back(*value);
        return value.has_value();
    }
    if (notation == Notation::octal_little_endian) {
        const auto value = word.size() == 6 ? to_number<uint16_t>(word, 8) : std::nullopt;
        if (value)
            bytes.insert(bytes.end(), {static_cast<uint8_t>(*value), static_cast<uint8_t>(*value >> 8)});
        return value.has_value();
    }
    const auto before = std::ssize(bytes);
    if (!append_hex(word, bytes))
        return false;
    if (notation == Notation::hex_little_endian)
        std::reverse(bytes.begin() + before, bytes.end());
    return true;
}

/// An offset without a colon is recognised only by being wider than the words that follow it.
bool is_offset(const std::vector<Word> &words, size_t at, Notation notation)
{
    const auto width = [&](size_t index) { return words[index].text.size(); };
    const std::string word = lower_case(words[at].text);
    return notation != Notation::decimal && at + 2 < words.size() && width(at) > width(at + 1) &&
           width(at + 1) == width(at + 2) && word.starts_with(width(at) <= 8 ? "0" : "00000000") &&
           !word.starts_with("0x") && !word.starts_with("00ff");
}

struct Run {
    size_t first = 0, last = 0; ///< indices of words; `last` is past the end
    Bytes bytes;
};

Run longest_run(const std::vector<Word> &words, Notation notation)
{
    Run longest;
    for (size_t first = 0; first < words.size();) {
        Run run{first, first};
        if (!is_offset(words, first, notation)) {
            while (run.last < words.size() && (run.last == first || joins(words[run.last].gap)) &&
                   append(words[run.last], notation, run.bytes))
                run.last++;
        }
        first = std::max(run.last, first + 1);
        if (run.bytes.size() >= longest.bytes.size() && !run.bytes.empty())
            longest = std::move(run);
    }
    return longest;
}

bool is_comment(std::string_view line)
{
    return line.starts_with('#') || line.starts_with(';') || line.starts_with("//") || line.starts_with("/*");
}

/// The heading of a table's columns: 00 01 02 and so on.
bool is_ruler(const Bytes &bytes)
{
    uint8_t next = 0;
    return bytes.size() >= 8 && std::ranges::all_of(bytes, [&](uint8_t byte) { return byte == next++; });
}

} // namespace

Dump read_dump(std::string_view text, Notation notation)
{
    Dump dump;
    DumpRow next;
    for (const auto &[number, line] : numbered_lines(text)) {
        const std::vector<Word> words = words_of(line);
        next.follows_star |= trim(line) == "*";
        if (words.empty())
            continue;
        const Run run = longest_run(words, notation);
        // A dump that ends with a `*` has its last offset alone on a line.
        const bool is_last_offset = next.follows_star && words.size() == 1;
        if (!is_last_offset &&
            (run.bytes.empty() || is_ruler(run.bytes) || (is_comment(trim(line)) && run.bytes.size() < 8))) {
            next = {};
            continue;
        }
        next.line = number;
        next.begin = dump.bytes.size();
        if (!is_last_offset)
            dump.bytes.insert(dump.bytes.end(), run.bytes.begin(), run.bytes.end());
        next.end = dump.bytes.size();
        next.before = is_last_offset ? words[0].text : run.first ? words[run.first - 1].text : "";
        next.has_tail = run.last < words.size();
        next.is_labelled = run.first > 0 || next.has_tail;
        dump.rows.push_back(std::exchange(next, {.follows_row = true}));
    }
    return dump;
}

} // namespace winekms
