// SPDX-License-Identifier: LGPL-2.1-or-later

#include "config/hints.hpp"

#include "base/lookup.hpp"
#include "base/text.hpp"

#include <array>
#include <fmt/ranges.h>

namespace winekms {

std::string_view usual_key(std::string_view word)
{
    constexpr std::array<std::pair<std::string_view, std::string_view>, 14> other_words{{
        {"rotate", "rotation rotated orientation transform angle"},
        {"mode", "resolution res size width height refresh refresh_rate rate hz frequency preferredmode"},
        {"position", "pos x y offset left_of right_of above below same_as mirror"},
        {"flip", "flipped reflect reflection"},
        {"enabled", "enable disable disabled on off active ignore"},
        {"primary", "main default"},
        {"scaling", "scale scaler scaling_mode"},
        {"modelines", "modeline timings"},
        {"sizes", "resolutions modes"},
        {"vrr", "freesync gsync adaptive_sync variable_refresh"},
        {"underscan", "overscan margins"},
        {"touch", "touchscreen touch_screen"},
        {"monitor", "monitors output outputs display displays screen screens"},
        {"blank_after", "blank dpms screensaver sleep sleep_after"},
    }};
    const std::string wanted = replace_all(lower_case(word), "-", "_");
    for (const auto &[key, others] : other_words) {
        if (contains(split(others, " "), wanted))
            return key;
    }
    return word;
}

std::string suggestion(std::string_view word, const std::vector<std::string_view> &known)
{
    if (const auto near = nearest_word(word, known))
        return fmt::format("did you mean '{}'?", *near);
    return fmt::format("choose from {}", fmt::join(known, ", "));
}

std::string_view syntax_hint(std::string_view line)
{
    const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
    const std::string_view value = trim(line.substr(line.find('=') + 1));
    if (has("“") || has("”") || has("‘") || has("’"))
        return "; the quotes must be straight ones";
    if (has("\u00a0"))
        return "; that is a no-break space, as web pages have, so type the line again";
    if (has("\\") ||
        (lower_case(line).find("modeline ") != std::string::npos && std::ranges::count(line, '"') > 2))
        return "; put text that has a \" or a \\ in 'single quotes'";
    if (trim(line).starts_with("[monitor") && !has("\"") && !has("'") && has("]"))
        return "; write it as [monitor.\"NAME\"]";
    if (has("=") && !value.empty() && value.find_first_of("\"'[{") != 0)
        return "; text needs quotes, a pair is [X, Y], and yes and no are true and false";
    return "";
}

} // namespace winekms
