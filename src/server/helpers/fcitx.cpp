// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/fcitx.hpp"

#include "base/file.hpp"
#include "base/log.hpp"

#include <set>

namespace winekms {
namespace {

namespace fs = std::filesystem;

/// Empty if the file has none.
std::string language_in(const fs::path &file)
{
    constexpr std::string_view key = "LangCode=";
    const std::string contents = try_read_file(file).value_or("");
    for (const std::string_view line : split(contents, "\n")) {
        if (line.starts_with(key))
            return std::string{trim(line.substr(key.size()))};
    }
    return {};
}

} // namespace

bool is_of_locale(const FcitxEngine &engine)
{
    return environment("LC_ALL", environment("LC_CTYPE", environment("LANG"))).starts_with(engine.language);
}

std::vector<FcitxEngine> fcitx_engines()
{
    const std::string folders = environment("XDG_DATA_DIRS", "/usr/local/share:/usr/share");
    std::set<fs::path> files;
    for (const std::string_view folder : split(folders, ":")) {
        std::error_code absent;
        files.insert(fs::directory_iterator{fs::path{folder} / "fcitx5/inputmethod", absent}, {});
    }
    std::vector<FcitxEngine> engines;
    for (const fs::path &file : files) {
        const std::string language = language_in(file);
        if ((language == "ja" || language == "ko" || language.starts_with("zh")) &&
            !std::ranges::count(engines, language, &FcitxEngine::language))
            engines.push_back({file.stem(), language});
    }
    std::stable_partition(engines.begin(), engines.end(), is_of_locale);
    return engines;
}

Helper::Command prepare_fcitx(const fs::path &folder, bool program_shows_text)
{
    const std::vector<FcitxEngine> engines = fcitx_engines();
    if (engines.empty() && is_installed(fcitx_command))
        warn("fcitx5 has no engine for Japanese, Chinese or Korean; {}", how_to_install(Need::input_method));
    std::string profile =
        fmt::format("[GroupOrder]\n0=Default\n[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM={}\n"
                    "[Groups/0/Items/0]\nName=keyboard-us\n",
                    engines.empty() ? "" : engines[0].name);
    for (size_t i = 0; i < engines.size(); i++)
        profile += fmt::format("[Groups/0/Items/{}]\nName={}\n", i + 1, engines[i].name);
    create_directories(folder / "fcitx5");
    replace_file(folder / "fcitx5/profile", profile);
    replace_file(folder / "fcitx5/config",
                 fmt::format("[Hotkey/EnumerateForwardKeys]\n0=Control+Shift+space\n"
                             "[Behavior]\nPreeditEnabledByDefault={}\n",
                             program_shows_text ? "True" : "False"));
    // It saves its settings as it starts, which would make these defaults the user's own for good.
    const std::string users = environment("XDG_CONFIG_HOME", environment("HOME") + "/.config") + "/fcitx5";
    // Through D-Bus or X it would meet the fcitx5 of the user's desktop.
    return {"the input method",
            Need::input_method,
            {fcitx_command, "--disable=dbus,xcb"},
            {{"FCITX_CONFIG_HOME", folder / "fcitx5/saved"},
             {"FCITX_CONFIG_DIRS", fmt::format("{}:{}/fcitx5:/etc/xdg/fcitx5", users, folder.string())}}};
}

} // namespace winekms
