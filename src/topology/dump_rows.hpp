// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

namespace winekms {

/// How a tool spells bytes.
enum class Notation {
    hex,
    hex_little_endian,   ///< whole words, as `hexdump` and `xxd -e` print them
    decimal,             ///< PowerShell; signed, xprop
    octal,               ///< `od -b`
    octal_little_endian, ///< `od`
};

/// The bytes on one line of text.
struct DumpRow {
    size_t line = 0;
    size_t begin = 0, end = 0; ///< in Dump::bytes
    std::string_view before;   ///< the word before them, which may be an offset
    bool is_labelled = false;  ///< the line holds more than the bytes and punctuation
    bool has_tail = false;     ///< some of that other text follows the bytes
    bool follows_row = false;  ///< only lines without words lie between it and the row before
    bool follows_star = false; ///< a line of `*` says that the row before repeats up to this one

    size_t size() const { return end - begin; }
};

/// Everything in a text that could be bytes. Much of it will be dates, sizes and the like.
struct Dump {
    Bytes bytes;
    std::vector<DumpRow> rows;
};

/// Takes from each line its longest run of bytes. The result refers to `text`.
Dump read_dump(std::string_view text, Notation notation);

} // namespace winekms
