// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/edid_file.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "topology/edid.hpp"
#include "topology/edid_search.hpp"

#include <fmt/format.h>
#include <span>
#include <utility>

namespace winekms {
namespace {

/// Gathers the EDIDs that are found, without duplicates and unusable ones.
class Collector {
public:
    /// A chip that is read past its end repeats itself, and `cat` joins several EDIDs.
    void add(const FoundEdid &joined)
    {
        FoundEdid found{.stands_alone = joined.stands_alone};
        for (size_t block = 0; block < joined.lines.size(); block++) {
            const auto rest = std::span{joined.bytes}.subspan(block * edid_block_size);
            const auto bytes = rest.first(std::min(rest.size(), edid_block_size));
            if (block > 0 && has_edid_header(bytes))
                keep(std::exchange(found, {}));
            found.bytes.insert(found.bytes.end(), bytes.begin(), bytes.end());
            found.lines.push_back(joined.lines[block]);
        }
        keep(std::move(found));
    }

    void add_all(const Dump &dump)
    {
        strays_ = search_dump(dump, [this](const FoundEdid &found) { add(found); });
    }

    bool empty() const { return kept_.empty(); }

    EdidFile finish() const
    {
        EdidFile file;
        std::optional<std::string> first_failure;
        for (const FoundEdid &found : kept_) {
            try {
                edid_modes(found.bytes);
            } catch (const InputError &error) {
                first_failure = first_failure.value_or(found.place(0) + error.what());
                file.warnings.push_back(
                    fmt::format("{}{}, so that monitor is left out", found.place(0), error.what()));
                continue;
            }
            for (const auto &[block, cause] : edid_faults(found.bytes))
                file.warnings.push_back(found.place(block) + cause);
            file.edids.push_back(found.bytes);
        }
        if (file.edids.empty())
            throw InputError(first_failure.value_or("not an EDID: its header, 00 ff ff ff ff ff ff 00, is "
                                                    "not there in binary, hex, decimal or base64"));
        file.warnings.insert(file.warnings.end(), strays_.begin(), strays_.end());
        if (!repeat_.empty())
            file.warnings.push_back(repeat_);
        return file;
    }

private:
    void keep(FoundEdid found)
    {
        const auto same = std::ranges::find_if(kept_, [&](const FoundEdid &other) {
            const size_t common = std::min(found.bytes.size(), other.bytes.size());
            return std::ranges::equal(std::span{found.bytes}.first(common),
                                      std::span{other.bytes}.first(common));
        });
        if (same != kept_.end() && !found.stands_alone) {
            if (found.bytes.size() >= edid_block_size && repeat_.empty())
                repeat_ = fmt::format("{}an EDID comes again, and counts as one monitor; for two that are "
                                      "alike, give the file twice",
                                      found.place(0));
            if (found.bytes.size() > same->bytes.size())
                *same = std::move(found);
        } else if (kept_.size() == limits::displays) {
            throw InputError(
                fmt::format("{}more EDIDs than the limit of {} displays", found.place(0), limits::displays));
        } else {
            kept_.push_back(std::move(found));
        }
    }

    std::vector<FoundEdid> kept_;
    std::string repeat_;
    std::vector<std::string> strays_;
};

} // namespace

EdidFile decode_edid_file(std::string_view contents)
{
    if (contents.empty())
        throw InputError("the file is empty");
    Collector collector;
    collector.add_all({{contents.begin(), contents.end()}, {{.end = contents.size()}}});
    if (!collector.empty())
        return collector.finish();

    // Web pages and mail put no-break spaces in.
    const std::string text = replace_all(decode_text(contents), "\u00a0", " ");
    for (const Notation notation : {Notation::hex, Notation::hex_little_endian, Notation::decimal,
                                    Notation::octal, Notation::octal_little_endian}) {
        if (collector.empty())
            collector.add_all(read_dump(text, notation));
    }
    const bool has_other_form = !collector.empty(); // the base64 may repeat that EDID
    search_base64(text, [&](FoundEdid found) {
        found.stands_alone = !has_other_form;
        collector.add(found);
    });
    return collector.finish();
}

} // namespace winekms
