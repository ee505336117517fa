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
    /// As xrandr prints each monitor's. A log or the registry has a label before each copy, of which there
    /// may be many.
    bool stands_alone = false;

    /// Throws an InputError past the limit on an EDID's size.
    void append(std::span<const uint8_t> more, size_t line);
    /// "lines 3 to 10: ", to go before a message; empty in a binary file.
    std::string place(size_t block) const;
};

using EdidSink = std::function<void(const FoundEdid &)>;

/// Passes on what follows each header. Returns warnings of rows that look like an EDID's and follow none.
std::vector<std::string> search_dump(const Dump &dump, const EdidSink &sink);

/// The same for each run of base64 that begins with a header. It goes on over whole lines, until one is ended
/// by padding or a quote.
void search_base64(std::string_view escaped, const EdidSink &sink);

} // namespace winekms
