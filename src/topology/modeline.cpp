// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/modeline.hpp"

#include "base/error.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"

#include <array>
#include <cmath>
#include <fmt/format.h>
#include <span>
#include <utility>

namespace winekms {
namespace {

using Words = std::vector<std::string_view>;
using WordSpan = std::span<const std::string_view>;

struct NamedFlag {
    std::string_view name;
    uint32_t flag;
};

constexpr std::array<NamedFlag, 20> named_flags{{
    {"+hsync", Mode::positive_hsync},
    {"-hsync", Mode::negative_hsync},
    {"+vsync", Mode::positive_vsync},
    {"-vsync", Mode::negative_vsync},
    {"interlace", Mode::interlace},
    {"interlaced", Mode::interlace},
    {"doublescan", Mode::doublescan},
    {"composite", Mode::composite_sync},
    {"csync", Mode::composite_sync},
    {"+csync", Mode::positive_csync},
    {"-csync", Mode::negative_csync},
    // modetest's
    {"phsync", Mode::positive_hsync},
    {"nhsync", Mode::negative_hsync},
    {"pvsync", Mode::positive_vsync},
    {"nvsync", Mode::negative_vsync},
    {"dblscan", Mode::doublescan},
    {"pcsync", Mode::positive_csync},
    {"ncsync", Mode::negative_csync},
    // xrandr's marks
    {"*current", 0},
    {"+preferred", 0},
}};

constexpr std::string_view too_few = "a modeline needs a clock in MHz and eight timing numbers";

/// Splits a text into words, without the quotes and commas that some tools put around each.
Words words_in(std::string_view text)
{
    Words words;
    for (std::string_view word : split(text, " \t\n\"'\\;")) {
        word.remove_suffix(word.ends_with(',') ? 1 : 0);
        if (!word.empty())
            words.push_back(word);
    }
    return words;
}

std::optional<double> to_decimal(std::string_view word)
{
    const bool is_numeral = word.find_first_not_of("0123456789.,e+-") == std::string_view::npos;
    return is_numeral ? to_number<double>(replace_all(word, ",", ".")) : std::nullopt;
}

size_t leading_numbers(WordSpan words)
{
    return std::ranges::find_if_not(words,
                                    [](std::string_view word) { return to_decimal(word).has_value(); }) -
           words.begin();
}

size_t most_numbers_in_a_row(WordSpan words)
{
    size_t most = 0;
    size_t run = 0;
    for (const std::string_view word : words) {
        run = to_decimal(word) ? run + 1 : 0;
        most = std::max(most, run);
    }
    return most;
}

void read_flags(WordSpan words, Mode &mode)
{
    for (size_t i = 0; i < words.size(); i++) {
        const std::string word = lower_case(words[i]);
        if (word == "hskew" || word == "vscan") {
            const auto value = ++i < words.size() ? to_number<uint16_t>(words[i]) : std::nullopt;
            if (!value)
                throw InputError(fmt::format("'{}' needs a number after it", words[i - 1]));
            (word == "hskew" ? mode.hskew : mode.vscan) = *value;
            mode.flags |= word == "hskew" && *value ? uint32_t{Mode::has_hskew} : 0;
        } else if (const NamedFlag *named = find_by(named_flags, &NamedFlag::name, word)) {
            mode.flags |= named->flag;
        } else {
            throw InputError(fmt::format("'{}' is not a modeline flag", words[i]));
        }
    }
}

/// `clock` counts in `khz_each`, and `timings` are the eight of a modeline.
Mode timing_from(std::string_view clock, double khz_each, WordSpan timings)
{
    const double khz = to_decimal(clock).value_or(0) * khz_each;
    if (!(khz >= 1 && khz <= 1e8))
        throw InputError(
            fmt::format("'{}' is not a pixel clock in {}", clock, khz_each == 1 ? "kHz" : "MHz"));
    Mode mode{.clock = static_cast<uint32_t>(std::lround(khz))};
    const std::array fields{&mode.hdisplay, &mode.hsync_start, &mode.hsync_end, &mode.htotal,
                            &mode.vdisplay, &mode.vsync_start, &mode.vsync_end, &mode.vtotal};
    for (size_t i = 0; i < fields.size(); i++) {
        const auto value = to_number<uint16_t>(timings[i]);
        if (!value || !*value)
            throw InputError(fmt::format("'{}' is not a timing number from 1 to 65535", timings[i]));
        if (i % 4 && *value < *fields[i - 1])
            throw InputError(fmt::format("timing {} is less than the {} before it", *value, *fields[i - 1]));
        *fields[i] = *value;
    }
    return mode;
}

/// [NAME] MHZ TIMINGS FLAGS; or, from the kernel's log, HZ KHZ TIMINGS 0xTYPE 0xFLAGS.
Mode from_modeline(WordSpan words)
{
    if (words.size() >= 12 && words.back().starts_with("0x") && leading_numbers(words.last(12)) == 10) {
        words = words.last(12);
        Mode mode = timing_from(words[1], 1, words.subspan(2));
        const auto flags = to_number<uint32_t>(words.back().substr(2), 16);
        if (!flags)
            throw InputError(fmt::format("'{}' is not a mode's flags", words.back()));
        mode.flags = *flags & (2 * Mode::negative_csync - 1); // the rest are for stereo and aspect ratios
        return mode;
    }
    if (!words.empty() && leading_numbers(words.subspan(1)) >= 9)
        words = words.subspan(1);
    if (words.size() < 9 ||
        (leading_numbers(words) == 8 && words[8].find_first_of("0123456789") == std::string_view::npos))
        throw InputError(std::string{too_few});
    Mode mode = timing_from(words[0], 1000, words.subspan(1));
    read_flags(words.subspan(9), mode);
    return mode;
}

/// ... TIMINGS KHZ flags: FLAGS; type: ...
Mode from_modetest(const Words &words)
{
    const auto flags = std::ranges::find(words, "flags:");
    if (flags - words.begin() < 9)
        throw InputError(std::string{too_few});
    Mode mode = timing_from(flags[-1], 1, {flags - 9, flags});
    read_flags({flags + 1, std::find(flags, words.end(), "type:")}, mode);
    return mode;
}

WordSpan after(WordSpan words, std::string_view keyword, size_t count)
{
    const auto found = std::ranges::find(words, keyword);
    if (words.end() - found <= static_cast<ptrdiff_t>(count))
        throw InputError(
            fmt::format("the mode lacks '{}' and its {}", keyword, count == 1 ? "number" : "numbers"));
    return {found + 1, count};
}

/// Mode NAME DotClock MHZ HTimings ... VTimings ... Flags ... EndMode
Mode from_mode_section(WordSpan words)
{
    Words timings;
    for (const char *keyword : {"htimings", "vtimings"})
        std::ranges::copy(after(words, keyword, 4), std::back_inserter(timings));
    Mode mode = timing_from(after(words, "dotclock", 1)[0], 1000, timings);
    Words flags;
    for (size_t i = std::ranges::find_if(words,
                                         [](std::string_view word) {
                                             return word == "dotclock" || word.ends_with("timings");
                                         }) -
                    words.begin();
         i < words.size(); i++) {
        if (words[i] == "dotclock" || words[i].ends_with("timings"))
            i += words[i] == "dotclock" ? 1 : 4;
        else if (words[i] != "flags" && words[i] != "endmode")
            flags.push_back(words[i]);
    }
    read_flags(flags, mode);
    return mode;
}

/// NAME (ID) 148.500MHz FLAGS h: width W start A end B total C skew S clock ... v: height H start ...
Mode from_xrandr(WordSpan words)
{
    const auto clock =
        std::ranges::find_if(words, [](std::string_view word) { return word.ends_with("mhz"); });
    const WordSpan across = after(words, "width", 9);
    const WordSpan down = after(words, "height", 7);
    const auto flags_end = std::find(clock, words.end(), "h:");
    if (flags_end == words.end())
        throw InputError("the mode lacks its first line, with the clock in MHz");
    Mode mode =
        timing_from(clock->substr(0, clock->size() - 3), 1000,
                    Words{across[0], across[2], across[4], across[6], down[0], down[2], down[4], down[6]});
    read_flags({clock + 1, flags_end}, mode);
    read_flags(Words{"hskew", across[8]}, mode);
    return mode;
}

/// Removes a trailing comment. A # inside a quoted name does not begin one.
std::string_view without_comment(std::string_view line)
{
    // `echo $(cvt ...)` puts the modeline behind its own comment.
    if (line.starts_with('#') && line.find("pclk:") < line.find("modeline"))
        line.remove_prefix(std::min(line.find("modeline"), line.size()));
    bool is_quoted = false;
    for (size_t at = 0; at < line.size(); at++) {
        is_quoted ^= line[at] == '"';
        if (!is_quoted && (line[at] == '#' || line.substr(at, 2) == "//"))
            return line.substr(0, at);
    }
    return line;
}

/// What follows each `Modeline` or `--newmode` on a line, up to the next.
std::vector<std::string_view> after_keywords(std::string_view line)
{
    const auto is_letter = [&](size_t at) { return at < line.size() && line[at] >= 'a' && line[at] <= 'z'; };
    std::vector<std::string_view> parts;
    bool is_quoted = false;
    for (size_t at = 0; at < line.size(); at++) {
        is_quoted ^= line[at] == '"';
        for (const std::string_view keyword : {"modeline", "--newmode"}) {
            if (is_quoted || !line.substr(at).starts_with(keyword) || is_letter(at - 1) ||
                is_letter(at + keyword.size()))
                continue;
            if (!parts.empty())
                parts.back().remove_suffix(line.size() - at);
            parts.push_back(line.substr(at + keyword.size()));
        }
    }
    return parts;
}

/// A modeline's words, without a quoted name, and without what follows the flags: another command, or the
/// line rate in Xorg's log.
Words modeline_words(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_not_of(".:= \t"), text.size()));
    const size_t quote = text.find_first_of("\"'");
    if (quote != std::string_view::npos && leading_numbers(words_in(text.substr(0, quote))) < 9)
        text.remove_prefix(std::min(text.find(text[quote], quote + 1), text.size()));
    const size_t end = std::min(text.find_first_of(";(&"), text.size());
    if (most_numbers_in_a_row(words_in(text.substr(end))) >= 9)
        throw InputError("each modeline needs a line of its own");
    return words_in(text.substr(0, end));
}

Mode checked(const Mode &mode)
{
    check_side_limit(mode.hdisplay, mode.vdisplay);
    if (mode.hz() < lowest_rate || mode.hz() > highest_rate)
        throw InputError(fmt::format("the timing gives {:.2f} Hz, outside {} to {}", mode.rate(), lowest_rate,
                                     highest_rate));
    return mode;
}

/// Undoes what a web page does to quotes, dashes and spaces.
std::string plain(std::string_view typeset)
{
    std::string text = replace_all(lower_case(typeset), "\\\n", " ");
    for (const auto &[from, to] : {std::pair{"“", "\""},
                                   {"”", "\""},
                                   {"″", "\""},
                                   {"–newmode", "--newmode"},
                                   {"–", "-"},
                                   {"−", "-"},
                                   {"\u00a0", " "}})
        text = replace_all(text, from, to);
    return text;
}

/// Reads a text line by line, and gathers the forms that span several lines.
class ModelineReader {
public:
    void read(std::string_view line)
    {
        if (const Words all = words_in(line); contains(all, "flags:") && contains(all, "type:"))
            return add(from_modetest(all));
        line = without_comment(line);
        const Words words = words_in(line);
        if (words.empty())
            return;
        has_words_ = true;
        const auto modelines = after_keywords(line);
        if (!finish_ && modelines.empty())
            finish_ = form_begun_by(words);
        if (finish_) {
            gathered_.insert(gathered_.end(), words.begin(), words.end());
            if (contains(words, finish_ == from_xrandr ? "height" : "endmode"))
                end_form();
            return;
        }
        for (const std::string_view modeline : modelines)
            add(from_modeline(modeline_words(modeline)));
        // Tools print headings around their modes, and those have no row of numbers.
        if (modelines.empty() && (leading_numbers(words) > 0 || most_numbers_in_a_row(words) > 2))
            add(from_modeline(modeline_words(line)));
    }

    std::vector<Mode> finish()
    {
        if (finish_)
            end_form();
        if (modes_.empty() && has_words_)
            throw InputError(std::string{too_few});
        return std::move(modes_);
    }

private:
    using Form = Mode (*)(WordSpan);

    static Form form_begun_by(const Words &words)
    {
        if (words[0] == "mode" || contains(words, "dotclock") || contains(words, "htimings"))
            return from_mode_section;
        const bool has_clock = words.size() > 2 && words[1].starts_with("(0x") && words[2].ends_with("mhz");
        return has_clock || words[0] == "h:" ? from_xrandr : nullptr;
    }

    void add(const Mode &mode) { modes_.push_back(checked(mode)); }
    void end_form() { add(std::exchange(finish_, nullptr)(std::exchange(gathered_, {}))); }

    std::vector<Mode> modes_;
    Form finish_ = nullptr; ///< parses `gathered_` once the form's last line has come
    Words gathered_;
    bool has_words_ = false;
};

} // namespace

std::vector<Mode> parse_modelines(std::string_view typed)
{
    const std::string text = plain(typed);
    const auto lines = split(trim(text), "\n");
    if (lines.empty())
        throw InputError(std::string{too_few});
    ModelineReader reader;
    for (const std::string_view line : lines) {
        if (lines.size() == 1)
            reader.read(line);
        else
            located(fmt::format("in '{}'", trim(line).substr(0, 60)), [&] { reader.read(trim(line)); });
    }
    return reader.finish();
}

} // namespace winekms
