// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/wine_commands.hpp"

#include "base/file.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"

#include <unistd.h>

namespace winekms {
namespace {

constexpr std::array<std::string_view, 2> loaders{"wine", "wine64"};
/// Wine's tools that can open a window. None of them calls the `wine` on the PATH.
constexpr std::array<std::string_view, 10> tools{"msiexec", "notepad",     "regedit", "regsvr32", "wineboot",
                                                 "winecfg", "wineconsole", "winedbg", "winefile", "winemine"};
/// Debian installs its two Wines side by side, with these suffixes on the commands' names.
constexpr std::array<std::string_view, 3> flavours{"", "-stable", "-development"};

bool is_command(const std::filesystem::path &file)
{
    std::error_code ignored;
    return access(file.c_str(), X_OK) == 0 && !equivalent(file, own_executable(), ignored) &&
           canonical(file, ignored).filename() != "winekms";
}

WineCommand as_wine_command(const std::filesystem::path &file)
{
    const std::string name = file.filename();
    const size_t stem_length = std::min(name.find('-'), name.size());
    if (!contains(tools, name.substr(0, stem_length)))
        return {file, file};
    for (const std::string_view loader : loaders) {
        const auto beside = file.parent_path() / (std::string{loader} + name.substr(stem_length));
        if (is_command(beside))
            return {file, beside};
    }
    return {file, {}};
}

} // namespace

bool WineCommand::starts_program(const Arguments &command) const
{
    return file == loader ? command.size() > 1 && !command[1].starts_with("--") : !loader.empty();
}

std::vector<std::string> wine_command_names()
{
    std::vector<std::string> names;
    for (const std::string_view flavour : flavours) {
        const auto add = [&](std::string_view stem) { names.push_back(std::string{stem}.append(flavour)); };
        std::ranges::for_each(loaders, add);
        std::ranges::for_each(tools, add);
    }
    const std::string chosen = environment("WINE");
    if (chosen.starts_with("wine") && chosen != "winekms" && chosen.find('/') == std::string::npos &&
        !contains(names, chosen))
        names.push_back(chosen);
    return names;
}

std::optional<WineCommand> find_wine_command(const std::string &name)
{
    using std::filesystem::absolute;
    if (name.find('/') != std::string::npos)
        return WineCommand{absolute(name), absolute(name)};
    const std::string path = environment("PATH", "/usr/bin:/bin");
    for (const std::string_view directory : split(path, ":")) {
        if (const auto file = std::filesystem::path{directory} / name; is_command(file))
            return as_wine_command(absolute(file));
    }
    return std::nullopt;
}

} // namespace winekms
