// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/dump_rows.hpp"

#include <functional>
#include <span>

namespace winekms {

/// An EDID as it stands in a file, unchecked. More of them may follow it in `bytes`.
struct FoundEdid {
    struct Lines {
        size_t first, last;
    };

    Bytes bytes;
    std::vector<Lines> lines; ///< of each block; 0 in a binary file
    /// Whether the EDID begins on a line of its own, as xrandr prints each monitor's. In a log or the
    /// registry, which may hold many copies of one EDID, each has a label before it.
    bool stands_alone = false;

    /// Throws an InputError past the limit on an EDID's size.
    void append(std::span<const uint8_t> more, size_t line);
    /// "lines 3 to 10: ", to go before a message; empty in a binary file.
    std::string place(size_t block) const;
};

using EdidSink = std::function<void(const FoundEdid &)>;

/// Calls `sink` with the bytes from each EDID header on. Returns warnings about rows that look like a part of
/// an EDID but follow no header.
std::vector<std::string> search_dump(const Dump &dump, const EdidSink &sink);

/// Calls `sink` for each run of base64 that begins with an EDID header. A run continues over whole lines,
/// until one ends with padding or a quote.
void search_base64(std::string_view escaped, const EdidSink &sink);

} // namespace winekms
