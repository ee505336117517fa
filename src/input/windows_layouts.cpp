// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/windows_layouts.hpp"

#include "base/lookup.hpp"

#include <array>

namespace winekms {
namespace {

struct WindowsLayout {
    uint16_t number;
    std::string_view xkb_name;
    std::string_view description; ///< how XKB's begins
};

constexpr auto windows_layouts = std::to_array<WindowsLayout>({
    {0x0401, "ara", "Arabic"},
    {0x0402, "bg", "Bulgarian"},
    {0x0404, "tw", "Taiwanese"},
    {0x0405, "cz", "Czech"},
    {0x0406, "dk", "Danish"},
    {0x0407, "de", "German"},
    {0x0408, "gr", "Greek"},
    {0x0409, "us", "English"},
    {0x040a, "es", "Spanish"},
    {0x040b, "fi", "Finnish"},
    {0x040c, "fr", "French"},
    {0x040d, "il", "Hebrew"},
    {0x040e, "hu", "Hungarian"},
    {0x040f, "is", "Icelandic"},
    {0x0410, "it", "Italian"},
    {0x0411, "jp", "Japanese"},
    {0x0412, "kr", "Korean"},
    {0x0413, "nl", "Dutch"},
    {0x0414, "no", "Norwegian"},
    {0x0415, "pl", "Polish"},
    {0x0416, "br", "Portuguese (Brazil"},
    {0x0418, "ro", "Romanian"},
    {0x0419, "ru", "Russian"},
    {0x041a, "hr", "Croatian"},
    {0x041b, "sk", "Slovak"},
    {0x041c, "al", "Albanian"},
    {0x041d, "se", "Swedish"},
    {0x041e, "th", "Thai"},
    {0x041f, "tr", "Turkish"},
    {0x0422, "ua", "Ukrainian"},
    {0x0423, "by", "Belarusian"},
    {0x0424, "si", "Slovenian"},
    {0x0425, "ee", "Estonian"},
    {0x0426, "lv", "Latvian"},
    {0x0427, "lt", "Lithuanian"},
    {0x0429, "ir", "Persian"},
    {0x042a, "vn", "Vietnamese"},
    {0x042b, "am", "Armenian"},
    {0x042f, "mk", "Macedonian"},
    {0x0437, "ge", "Georgian"},
    {0x043f, "kz", "Kazakh"},
    {0x0804, "cn", "Chinese"},
    {0x0807, "ch", "German (Switzerland"},
    {0x0809, "gb", "English (UK"},
    {0x080a, "latam", "Spanish (Latin American"},
    {0x080c, "be", "Belgian"},
    {0x0816, "pt", "Portuguese"},
    {0x0c1a, "rs", "Serbian"},
    {0x1009, "ca", "French (Canada"},
    {0x1809, "ie", "Irish"},
    {0x100c, "ch(fr)", "French (Switzerland"},
    {0xf001, "us(intl)", "English (US, intl"},
    {0xf002, "us(dvorak)", "English (Dvorak"},
});

} // namespace

uint16_t windows_layout(std::string_view description)
{
    const auto fit = [&](const WindowsLayout &layout) {
        return description.starts_with(layout.description) ? layout.description.size() : 0;
    };
    const WindowsLayout &best = *std::ranges::max_element(windows_layouts, {}, fit);
    return fit(best) ? best.number : 0;
}

std::optional<std::string_view> xkb_layout(uint16_t windows_layout)
{
    const WindowsLayout *found = find_by(windows_layouts, &WindowsLayout::number, windows_layout);
    return found ? std::optional{found->xkb_name} : std::nullopt;
}

} // namespace winekms
