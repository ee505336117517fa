// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/edid_search.hpp"

#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "topology/edid.hpp"

#include <fmt/format.h>
#include <utility>

namespace winekms {
namespace {

/// Puts one EDID together from the rows between its header and the next one.
class Assembler {
public:
    Assembler(const Dump &dump, size_t begin, size_t end) : dump_(dump), begin_(begin), end_(end)
    {
        const auto first = std::ranges::upper_bound(dump.rows, begin, {}, &DumpRow::end);
        const auto last = std::ranges::lower_bound(dump.rows, end + 1, {}, &DumpRow::end);
        // The row in which the next header begins belongs to the next EDID, unless this EDID begins there
        // too.
        rows_ = {first, std::max(last, first + 1)};
    }

    /// Adds each row that it uses to `taken`.
    FoundEdid assemble(std::vector<const DumpRow *> &taken)
    {
        const DumpRow &first = rows_.front();
        found_.stands_alone = !first.is_labelled && !first.follows_row && first.begin == begin_ && first.line;
        lead_ = begin_ - first.begin;
        found_.append(std::span{dump_.bytes}.subspan(begin_, std::min(first.end, end_) - begin_), first.line);
        taken.push_back(&first);
        const int radix = offset_radix();
        for (const DumpRow &row : rows_.subspan(1)) {
            if (!row.follows_row)
                is_unbroken_ = false;
            if (!is_unbroken_ && found_.bytes.size() >= edid_declared_size(found_.bytes))
                break;
            if (row.follows_star && !radix && found_.bytes.size() < edid_declared_size(found_.bytes))
                throw InputError(
                    fmt::format("line {}: the * before it stands for lines that are left out, and without "
                                "offsets nothing says how many; give od or hexdump the option -v",
                                row.line));
            is_unbroken_ = radix ? place(row, radix) : continues(row);
            if (is_unbroken_) {
                found_.append(data_of(row, radix), row.line);
                taken.push_back(&row);
            }
        }
        return std::move(found_);
    }

private:
    static std::optional<uint32_t> offset_of(const DumpRow &row, int radix)
    {
        return to_number<uint32_t>(row.before.substr(row.before.starts_with("0x") ? 2 : 0), radix);
    }

    /// The radix in which the first two rows' offsets differ by the first row's length; 0 if there are no
    /// such offsets.
    int offset_radix() const
    {
        for (const int radix : {16, 10, 8}) {
            const auto first = offset_of(rows_[0], radix);
            if (first && rows_.size() > 1 && offset_of(rows_[1], radix) == *first + rows_[0].size())
                return radix;
        }
        return 0;
    }

    std::span<const uint8_t> data_of(const DumpRow &row, bool has_offsets) const
    {
        const auto bytes = std::span{dump_.bytes}.subspan(row.begin, row.size());
        // A row may end with an ASCII column, which can look like more bytes.
        if (has_offsets)
            return bytes.first(std::min(row.size(), rows_[0].size()));
        // Whatever preceded the header in the first row, such as a bare offset or an .inf file's flags, also
        // begins every other row of that length.
        return bytes.subspan(row.size() == rows_[0].size() ? lead_ : 0);
    }

    /// Pads the EDID up to a row's offset, with the rows that a `*` stands for, or with zeros for a missing
    /// line, so that only that line's block is lost. False if the row does not belong to this EDID.
    bool place(const DumpRow &row, int radix)
    {
        const auto offset = offset_of(row, radix);
        const auto size = std::ssize(found_.bytes);
        if (!offset || (row.size() < 8 && !is_unbroken_))
            return false;
        int64_t position = origin_ + *offset - *offset_of(rows_[0], radix) - lead_;
        if (position <= size - static_cast<int64_t>(edid_block_size) && size % edid_block_size == 0) {
            origin_ += size - position; // this dump's offsets restart in each block
            position = size;
        }
        if (position < size || position > static_cast<int64_t>(std::max(edid_declared_size(found_.bytes),
                                                                        limits::edid_bytes / 8)))
            return false;
        const auto width = static_cast<int64_t>(rows_[0].size());
        for (int64_t at = size; at < position; at++) {
            const uint8_t byte = row.follows_star && at >= width ? found_.bytes[at - width] : 0;
            found_.append({&byte, 1}, row.line);
        }
        return true;
    }

    /// Whether a row without an offset continues this EDID, rather than being a heading, padding or another
    /// value.
    bool continues(const DumpRow &row) const
    {
        const auto data = data_of(row, false);
        const bool is_whole_row =
            !row.is_labelled || data.size() >= std::min<size_t>(8, rows_[0].size() - lead_);
        if (data.empty())
            return false;
        if (found_.bytes.size() % edid_block_size)
            return is_whole_row || (is_unbroken_ && !row.has_tail);
        const bool is_expected = is_unbroken_ && found_.bytes.size() < edid_declared_size(found_.bytes);
        return is_whole_row &&
               ((is_expected && row.size() == rows_[0].size()) || is_edid_extension_tag(data[0]));
    }

    const Dump &dump_;
    size_t begin_, end_;
    std::span<const DumpRow> rows_;
    size_t lead_ = 0; ///< bytes before the header in its row
    int64_t origin_ = 0;
    bool is_unbroken_ = true; ///< nothing else has come since the last row that was taken
    FoundEdid found_;
};

/// Warnings about rows that belong to no EDID but look as if they should: they have the first EDID's layout,
/// or begin almost as a header does. `taken` must be sorted.
std::vector<std::string> find_strays(const Dump &dump, const std::vector<const DumpRow *> &taken)
{
    const DumpRow &model = *taken.front();
    const auto is_free = [&](const DumpRow &row) { return !std::ranges::binary_search(taken, &row); };
    const auto is_like_model = [&](const DumpRow &row) {
        return row.size() == model.size() && row.is_labelled == model.is_labelled &&
               row.has_tail == model.has_tail;
    };
    std::vector<std::string> warnings;
    for (auto first = dump.rows.begin();
         (first = std::find_if(first, dump.rows.end(), is_free)) != dump.rows.end();) {
        const auto last = std::find_if(first + 1, dump.rows.end(),
                                       [&](const DumpRow &row) { return !row.follows_row || !is_free(row); });
        const auto bytes = std::span{dump.bytes}.subspan(first->begin, last[-1].end - first->begin);
        const bool is_padding =
            std::ranges::all_of(bytes, [](uint8_t byte) { return byte == 0 || byte == 0xff; });
        if (bytes.size() >= edid_block_size / 2 && !is_padding && warnings.size() < limits::displays &&
            (std::count_if(first, last, is_like_model) * model.size() >= edid_block_size / 2 ||
             std::ranges::count(bytes.first(8), 0xff) >= 4))
            warnings.push_back(fmt::format("{}: these bytes follow no sound EDID header, and are left out",
                                           line_range(first->line, last[-1].line)));
        first = last;
    }
    return warnings;
}

} // namespace

void FoundEdid::append(std::span<const uint8_t> more, size_t line)
{
    for (const uint8_t byte : more) {
        if (bytes.size() % edid_block_size == 0)
            lines.push_back({line, line});
        lines.back().last = line;
        bytes.push_back(byte);
    }
    check_edid_limit(bytes);
}

std::string FoundEdid::place(size_t block) const
{
    const auto [first, last] =
        block < lines.size() ? lines[block] : Lines{lines.back().last, lines.back().last};
    return first ? line_range(first, last) + ": " : "";
}

std::vector<std::string> search_dump(const Dump &dump, const EdidSink &sink)
{
    const auto next_header = [&](size_t from) {
        return std::search(dump.bytes.begin() + static_cast<ptrdiff_t>(from), dump.bytes.end(),
                           edid_header.begin(), edid_header.end()) -
               dump.bytes.begin();
    };
    std::vector<const DumpRow *> taken;
    for (size_t begin = next_header(0); begin < dump.bytes.size();) {
        // An EDID that begins in the middle of a row is read as a part of the one before, and split off
        // later.
        size_t end = next_header(begin + edid_header.size());
        while (end < dump.bytes.size() && (end - begin) % edid_block_size == 0 &&
               !std::ranges::binary_search(dump.rows, end, {}, &DumpRow::begin))
            end = next_header(end + edid_header.size());
        sink(Assembler{dump, begin, end}.assemble(taken));
        begin = end;
    }
    return taken.empty() ? std::vector<std::string>{} : find_strays(dump, taken);
}

void search_base64(std::string_view escaped, const EdidSink &sink)
{
    const std::string text = replace_all(escaped, "\\/", "/"); // as JSON may have it
    const auto after = [&](size_t from, std::string_view characters) {
        return std::min(text.find_first_not_of(characters, from), text.size());
    };
    size_t line = 1;
    size_t counted = 0;
    const auto line_at = [&](size_t position) {
        line += std::count(&text[std::exchange(counted, position)], &text[position], '\n');
        return line;
    };
    for (size_t start = 0, end = 0; (start = text.find("AP///////w", end)) != std::string::npos;) {
        end = after(start, base64_alphabet);
        while (text[after(end, " \t")] == '\n') {
            const size_t next = after(end, " \t\n>"); // as a mail quotes it
            const size_t next_end = after(next, base64_alphabet);
            const char following = text[after(next_end, " \t")];
            if (next_end == next ||
                (following && std::string_view{"\n=\"'<"}.find(following) == std::string_view::npos))
                break;
            end = next_end;
        }
        FoundEdid found;
        found.append(
            from_base64(replace_all(std::string_view{text}.substr(start, end - start), ">", "")).value(), 0);
        std::ranges::fill(found.lines, FoundEdid::Lines{line_at(start), line_at(end)});
        sink(found);
    }
}

} // namespace winekms
