// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/wine.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/lookup.hpp"
#include "base/packages.hpp"
#include "base/text.hpp"
#include "installation.hpp"
#include "launch/drivers.hpp"
#include "launch/shortage.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace winekms {
namespace {

std::string program_name(const Arguments &arguments)
{
    return arguments.empty() ? "" : lower_case(arguments[0].substr(arguments[0].find_last_of("/\\") + 1));
}

std::optional<WineParts> ask(const std::string &command)
{
    const uint64_t kills = count_memory_kills();
    try {
        const auto [status, output] =
            run_quietly({command, "--version"},
                        {{"WINEDEBUG", "-all"}, {"LD_DEBUG", "files"}, {"LD_DEBUG_OUTPUT", std::nullopt}});
        if (const auto shortage = memory_shortage(status, kills))
            throw Error("Wine does not start; " + *shortage);
        return WineParts::read(output);
    } catch (const InputError &) {
        return std::nullopt; // not installed
    }
}

std::string build_command(const std::string &wine)
{
    const auto word = [](const std::string &text) {
        const auto is_plain = [](unsigned char c) {
            return std::isalnum(c) || contains(std::string_view{"/.-_"}, c);
        };
        return std::ranges::all_of(text, is_plain) ? text : shell_quoted(text);
    };
    return fmt::format("`{}{} build-driver`", wine == "wine" ? "" : "WINE=" + word(wine) + " ",
                       word(own_executable()));
}

} // namespace

std::string Wine::chosen_command()
{
    return winekms::environment("WINE", "wine");
}

Wine Wine::find(const std::string &command)
{
    const std::optional<WineParts> parts = ask(command);
    return {command, parts, parts ? find_driver(parts->name()) : ""};
}

std::optional<std::string> Wine::why_unsupported() const
{
    if (!parts)
        return fmt::format("Wine does not run as '{}'; {}, or set WINE", command, how_to_install(Need::wine));
    if (contains(split(installation::supported_wines, ", "), parts->release))
        return std::nullopt;
    return fmt::format("'{}' is Wine {}, and winekms supports Wine {}; set WINE to one of those", command,
                       parts->version, installation::supported_wines);
}

std::optional<std::string> Wine::problem() const
{
    if (driver.string().find(':') != std::string::npos)
        return fmt::format("WINEDLLPATH cannot name the driver in {}, since that path has a colon; move it",
                           driver.string());
    if (!driver.empty())
        return std::nullopt;
    if (auto unsupported = why_unsupported())
        return unsupported;
    return fmt::format("'{}' is {}, for which this winekms has no driver; run {}", command,
                       parts->description(), build_command(command));
}

bool Wine::uses_new_wow64() const
{
    return parts && parts->has_new_wow64() &&
           (!parts->has_32_bit_loader() || winekms::environment("WINEARCH") == "wow64");
}

std::optional<std::string> Wine::problem_32_bit() const
{
    if (!parts)
        return problem();
    const bool is_known = !parts->ntdll.empty();
    if (is_known && !parts->has_32_bit_loader() && !parts->has_new_wow64())
        return parts->is_debians()
                   ? "32-bit Wine is not installed; run `sudo dpkg --add-architecture i386 && sudo "
                     "apt-get update && sudo apt-get install wine32:i386`"
                   : fmt::format("'{}' was built without its 32-bit part", command);
    if (exists(driver / "i386-windows/winekms.drv") &&
        (!is_known || uses_new_wow64() || exists(driver / "i386-unix/winekms.so")))
        return std::nullopt;
    return fmt::format("winekms has no 32-bit driver for this Wine; {}run {}",
                       parts->is_debians() ? "install the winekms-i386 package, or " : "",
                       build_command(command));
}

bool Wine::crashes_on_tmpdir() const
{
    return parts && parts->is_debians() && parts->release != "8.0" &&
           access(fmt::format("/run/user/{}", getuid()).c_str(), R_OK) != 0;
}

EnvironmentChanges Wine::environment() const
{
    if (driver.empty())
        return {};
    const std::string others = winekms::environment("WINEDLLPATH");
    EnvironmentChanges changes{{"WINEDLLPATH", driver.string() + (others.empty() ? "" : ":" + others)}};
    // Java frees a Direct3D swap chain at each resize, and wined3d's context goes on reading it, which now
    // and then crashes or hangs the program. Without Direct3D, Java draws with GDI.
    changes["J2D_D3D"] = winekms::environment("J2D_D3D", "false");
    if (starts_as_32_bit() && problem_32_bit())
        changes[avoid_32_bit_variable] = "1";
    if (crashes_on_tmpdir())
        changes[hide_tmpdir_variable] = "1";
    return changes;
}

Arguments desktop_command(const Arguments &program)
{
    const std::string name = program_name(program);
    if ((name != "explorer" && name != "explorer.exe") || program.size() < 3 ||
        !program[1].starts_with("/desktop"))
        return {};
    return {program.begin() + 2, program.end()};
}

} // namespace winekms
