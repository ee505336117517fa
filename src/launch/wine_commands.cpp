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
constexpr std::string_view wineserver = "wineserver";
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
    if (name.starts_with(wineserver))
        return {file, {}};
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

Arguments WineCommand::line(const Arguments &arguments) const
{
    Arguments words{file};
    if (!program.empty())
        words.push_back(program);
    words.insert(words.end(), arguments.begin(), arguments.end());
    return words;
}

bool WineCommand::starts_program(const Arguments &arguments) const
{
    return file == loader && program.empty() ? !arguments.empty() && !arguments[0].starts_with("--")
                                             : !loader.empty();
}

WineCommand WineCommand::by_loader() const
{
    const std::string name = file.filename();
    return {loader, loader, file == loader ? program : name.substr(0, name.find('-')) + ".exe"};
}

std::vector<std::string> wine_command_names()
{
    std::vector<std::string> names;
    for (const std::string_view flavour : flavours) {
        const auto add = [&](std::string_view stem) { names.push_back(std::string{stem}.append(flavour)); };
        std::ranges::for_each(loaders, add);
        std::ranges::for_each(tools, add);
        add(wineserver);
    }
    const std::string chosen = environment("WINE");
    if (chosen.starts_with("wine") && chosen != "winekms" && chosen.find('/') == std::string::npos &&
        !contains(names, chosen))
        names.push_back(chosen);
    return names;
}

std::optional<WineCommand> find_wine_command(const std::string &name, const std::string &path)
{
    using std::filesystem::absolute;
    if (name.find('/') != std::string::npos)
        return WineCommand{absolute(name), absolute(name)};
    const std::string directories = path.empty() ? environment("PATH", "/usr/bin:/bin") : path;
    for (const std::string_view directory : split(directories, ":")) {
        if (const auto file = std::filesystem::path{directory} / name; is_command(file))
            return as_wine_command(absolute(file));
    }
    return std::nullopt;
}

std::optional<WineCommand> find_command_of(const std::filesystem::path &loader, const std::string &name)
{
    auto found = find_wine_command(name);
    if (loader.empty())
        return found;
    const std::filesystem::path beside = loader.parent_path() / name;
    if (name == wineserver)
        return is_command(beside) ? WineCommand{beside, {}} : found;
    if (contains(loaders, name))
        return name == "wine64" && is_command(beside) ? WineCommand{beside, beside}
                                                      : WineCommand{loader, loader};
    const bool is_users_own = found && found->loader.empty();
    return contains(tools, name) && !is_users_own ? WineCommand{loader, loader, name + ".exe"} : found;
}

} // namespace winekms
