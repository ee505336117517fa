// SPDX-License-Identifier: LGPL-2.1-or-later

#include "script/titles.hpp"

#include "base/text.hpp"

#include <clocale>
#include <cwctype>
#include <fmt/ranges.h>

namespace winekms {
namespace {

std::u32string folded(std::string_view text)
{
    // The user's locale may be C, as in most containers, or Turkish.
    static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    std::u32string points = to_utf32(lower_case(text));
    for (char32_t &c : points)
        c = unicode ? towlower_l(towupper_l(c, unicode), unicode) : c;
    return points;
}

} // namespace

std::string window_id_text(uint32_t id)
{
    return fmt::format("{:#x}", id);
}

WindowList windows_named(const WindowList &windows, std::string_view title)
{
    enum class Fit { id, whole, part, none };
    const std::u32string wanted = folded(title);
    const auto fit = [&](const WindowInfo &window) {
        if (equal_ignoring_case(title, window_id_text(window.id)))
            return Fit::id;
        const std::u32string own = folded(window.title);
        return own == wanted ? Fit::whole : own.find(wanted) != std::u32string::npos ? Fit::part : Fit::none;
    };
    WindowList named = windows;
    std::erase_if(named, [&](const WindowInfo &window) { return fit(window) == Fit::none; });
    std::ranges::stable_sort(named, {}, fit);
    return named;
}

std::string window_label(const WindowInfo &window)
{
    return window.title.empty()
               ? fmt::format("{} (untitled, of class {})", window_id_text(window.id), window.class_name)
               : fmt::format("'{}'", window.title);
}

std::string no_such_window(const WindowList &windows, std::string_view title)
{
    std::vector<std::string> others(windows.size());
    std::ranges::transform(windows, others.begin(), window_label);
    return fmt::format("no window has '{}' in its title; {}", title,
                       others.empty() ? "there are no windows"
                                      : fmt::format("there is {}", fmt::join(others, ", ")));
}

} // namespace winekms
