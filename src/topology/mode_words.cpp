// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/mode_words.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"

#include <array>
#include <fmt/format.h>

namespace winekms {
namespace {

/// Takes pieces from the front of a text, whatever its letter case and its spaces.
class Scanner {
public:
    explicit Scanner(std::string_view text) : text_(lower_case(text))
    {
        for (const char *space : {"\u00a0", "\u2009", "\u202f"})
            text_ = replace_all(text_, space, " ");
        rest_ = trim(text_);
    }
    Scanner(const Scanner &) = delete;
    Scanner &operator=(const Scanner &) = delete;

    bool at_end() const { return rest_.empty(); }

    /// Consumes the first of `words` that the text continues with. False if there is none.
    bool take(std::initializer_list<std::string_view> words)
    {
        const auto *word =
            std::ranges::find_if(words, [&](std::string_view each) { return rest_.starts_with(each); });
        if (word != words.end())
            skip(word->size());
        return word != words.end();
    }

    std::string_view take_run(std::string_view characters)
    {
        const std::string_view run = rest_.substr(0, rest_.find_first_not_of(characters));
        skip(run.size());
        return run;
    }

    /// A number that overflows becomes INT64_MAX, which callers then refuse as too large.
    std::optional<int64_t> take_number()
    {
        const std::string_view digits = take_run("0123456789");
        return digits.empty() ? std::nullopt : std::optional{to_number<int64_t>(digits).value_or(INT64_MAX)};
    }

private:
    void skip(size_t length) { rest_ = trim(rest_.substr(length)); }

    std::string text_;
    std::string_view rest_;
};

bool take_cross(Scanner &scanner)
{
    return scanner.take({"x", "×", "*", "х", "✕", "by"}); // the fourth is Cyrillic
}

[[noreturn]] void not_a_mode(std::string_view text,
                             std::string_view cause = "write it as 1920x1080 or 1920x1080@60")
{
    throw InputError(fmt::format("'{}' is not a mode; {}", text, cause));
}

/// `p` or `i`, and words for them.
std::optional<bool> take_interlacing(Scanner &scanner)
{
    if (scanner.take({"interlaced", "interlace", "i"}))
        return true;
    return scanner.take({"progressive", "p"}) ? std::optional{false} : std::nullopt;
}

ModeSpec take_size(Scanner &scanner, std::string_view text)
{
    const int64_t first = scanner.take_number().value_or(0);
    const bool has_width = take_cross(scanner);
    const int64_t height = has_width ? scanner.take_number().value_or(0) : first;
    scanner.take({"pixels", "px", "r"}); // cvt marks reduced blanking, which a made-up mode has anyway
    const auto interlaced = take_interlacing(scanner);
    if (first < 1 || height < 1 || (!has_width && !interlaced.has_value()))
        not_a_mode(text);
    constexpr std::array television_heights{720, 1080, 1440, 2160, 4320};
    if (!has_width && !contains(television_heights, height))
        not_a_mode(text, fmt::format("several widths go with that height, so write it as WIDTHx{}", height));
    const int64_t width = has_width ? first : height * 16 / 9;
    check_side_limit(width, height);
    return {{static_cast<int32_t>(width), static_cast<int32_t>(height)}, {}, interlaced == true};
}

} // namespace

ModeSpec parse_mode_spec(std::string_view text)
{
    Scanner scanner{text};
    ModeSpec spec = take_size(scanner, text);
    scanner.take({"(recommended)", "(native)", "(32 bit)", "x32@", "-32@"}); // every mode has that depth
    if (scanner.at_end())
        return spec;

    // Xvfb and the kernel put a colour depth there.
    const bool may_be_depth = take_cross(scanner) || scanner.take({"-"});
    scanner.take({"@", "_", "/", ",", "(", "at"});
    std::string digits = replace_all(scanner.take_run("0123456789.,e+-"), ",", ".");
    digits.resize(digits.size() - digits.ends_with('+'));
    const bool has_unit = scanner.take({"hz"});
    spec.interlaced |= take_interlacing(scanner) == true;
    scanner.take_run(")*+ "); // xrandr marks the current and the preferred rate
    scanner.take({"scaled"}); // and `winekms modes` has these two
    scanner.take({"current"});
    if (!to_number<double>(digits) || !scanner.at_end())
        not_a_mode(text);
    if (may_be_depth && !has_unit)
        not_a_mode(text,
                   fmt::format("{0} could be a depth or a rate. Leave a depth out, and write a rate as @{0}",
                               digits));
    spec.rate = to_number<double>(digits);
    if (!(*spec.rate >= lowest_rate && *spec.rate <= highest_rate))
        throw InputError(
            fmt::format("the rate in '{}' must be from {} to {} Hz", text, lowest_rate, highest_rate));
    return spec;
}

Size parse_size(std::string_view text)
{
    Scanner scanner{text};
    const int64_t width = scanner.take_number().value_or(0);
    const int64_t height = take_cross(scanner) || scanner.take({","}) ? scanner.take_number().value_or(0) : 0;
    if (width < 1 || height < 1 || !scanner.at_end())
        throw InputError(fmt::format("'{}' is not a size; write it as 640x480", text));
    check_side_limit(width, height);
    return {static_cast<int32_t>(width), static_cast<int32_t>(height)};
}

bool looks_like_mode_spec(std::string_view text)
{
    const std::string ending = lower_case(text.substr(std::min(text.rfind('.'), text.size())));
    const bool has_extension = ending.size() > 1 && ending[1] >= 'a' && ending[1] <= 'z';
    return Scanner{text}.take_number() && !has_extension;
}

int parse_rotation(std::string_view text)
{
    Scanner scanner{text};
    const int sign = scanner.take({"-", "−"}) ? -1 : 1;
    scanner.take({"+"});
    std::optional<int64_t> degrees = scanner.take_number();
    const bool has_number = degrees.has_value();
    scanner.take({"°", "º", "degrees", "deg"});
    scanner.take({"-", "_"});
    int direction = 1;
    if (scanner.take(
            {"left", "ccw", "anticlockwise", "anti-clockwise", "counterclockwise", "counter-clockwise"})) {
        degrees = degrees.value_or(90);
    } else if (scanner.take({"right", "cw", "clockwise"})) {
        degrees = degrees.value_or(90);
        direction = -1;
    } else if (!has_number && scanner.take({"normal", "none"})) {
        degrees = 0;
    } else if (!has_number && scanner.take({"inverted", "upside-down", "upside_down", "upside down"})) {
        degrees = 180;
    } else if (scanner.take({"portrait", "landscape", "tate", "vertical"})) {
        throw InputError(fmt::format(
            "'{}' does not say which way to turn; write left or right, or else normal or inverted", text));
    } else if (scanner.take({"flipped", "flip", "mirror"})) {
        throw InputError(fmt::format(
            "'{}' is no rotation; write 180 for upside down, or use the config's key `flip` for a mirror",
            text));
    }
    if (!degrees || !scanner.at_end() || *degrees > 360 || *degrees % 90)
        throw InputError(
            fmt::format("must be 0, 90, 180 or 270, or normal, left, inverted or right, and is '{}'", text));
    return static_cast<int>(*degrees * sign * direction + 360) % 360;
}

int parse_dpi(std::string_view text)
{
    text = trim(text);
    const bool is_scale = text.ends_with('%');
    const int number = to_number<uint16_t>(text.substr(0, text.size() - is_scale)).value_or(0);
    const int dpi = is_scale ? (number * 96 + 50) / 100 : number;
    if (dpi < limits::least_dpi || dpi > limits::most_dpi)
        throw InputError(
            fmt::format("'{}' is no DPI; give a whole number from {} to {}, or a scale such as 150%",
                        printable(text), limits::least_dpi, limits::most_dpi));
    return dpi;
}

} // namespace winekms
