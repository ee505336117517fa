#include "launch/wine.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"
#include "launch/installed.hpp"
#include "launch/shortage.hpp"

#include <fmt/core.h>

namespace winekms {
namespace {

std::string program_name(const Arguments &arguments)
{
    return arguments.empty() ? "" : lower_case(arguments[0].substr(arguments[0].find_last_of("/\\") + 1));
}

} // namespace

Wine Wine::find()
{
    return {winekms::environment("WINE", "wine"),
            directory_with("x86_64-unix/winekms.so", "dlls/winekms.drv")};
}

std::optional<std::string> Wine::version() const
{
    const uint64_t kills = count_memory_kills();
    try {
        const auto [status, output] = run_quietly({command, "--version"}, {{"WINEDEBUG", "-all"}});
        if (const auto shortage = memory_shortage(status, kills))
            throw Error("Wine does not start; " + *shortage);
        for (const std::string_view word : split(output, " \n")) {
            if (word.starts_with("wine-"))
                return std::string{word.substr(5)};
        }
    } catch (const InputError &) {
        // not installed
    }
    return std::nullopt;
}

std::optional<std::string> Wine::problem() const
{
    const auto found = version();
    if (!found)
        return fmt::format(
            "Wine does not run as '{}'; install it (sudo apt-get install wine wine64), or set WINE", command);
    // Stable releases, such as 8.0.2, keep the driver interface. Those between them change it.
    const std::string built_for = installation::wine_version;
    if (*found == built_for || found->starts_with(built_for + "."))
        return std::nullopt;
    return fmt::format(
        "the driver was built for Wine {}, but '{}' is Wine {}; build and install winekms again "
        "(it supports Wine {}), or set WINE to a Wine {}",
        built_for, command, *found, installation::supported_wines, built_for);
}

std::optional<std::string> Wine::problem_32_bit() const
{
    const bool has_driver = exists(driver / "i386-unix/winekms.so");
    // Debian packages the 32-bit loader apart from the libraries.
    const std::filesystem::path debian = "/usr/lib/wine";
    const bool has_wine =
        exists(std::filesystem::path{installation::wine_libdir_32} / "i386-unix/ntdll.so") &&
        (!exists(debian / "wineserver64") || exists(debian / "wine"));
    if (!has_wine)
        return fmt::format("32-bit Wine is not installed; run `{}`{}", install_wine32,
                           has_driver ? "" : ", then build winekms again or install winekms-i386");
    if (!has_driver)
        return "winekms has no 32-bit driver; install the winekms-i386 package, or build again with "
               "scripts/run";
    return std::nullopt;
}

EnvironmentChanges Wine::environment() const
{
    const std::string others = winekms::environment("WINEDLLPATH");
    return {{"WINEDLLPATH", driver.string() + (others.empty() ? "" : ":" + others)}};
}

bool is_wine_desktop(const Arguments &arguments)
{
    return program_name(arguments) == "explorer.exe" && arguments.size() == 2 &&
           arguments[1].starts_with("/desktop");
}

bool is_wineserver(const Arguments &arguments)
{
    return program_name(arguments).starts_with("wineserver");
}

bool is_wine_service(const Arguments &arguments)
{
    constexpr std::array<std::string_view, 6> services{"services.exe", "winedevice.exe", "plugplay.exe",
                                                       "svchost.exe",  "rpcss.exe",      "tabtip.exe"};
    const std::string name = program_name(arguments);
    return is_wineserver(arguments) || contains(services, name) || is_wine_desktop(arguments) ||
           (name == "sh" && arguments.size() > 2 && arguments[2].ends_with("/wineserver"));
}

bool is_windows_program(const Process &process)
{
    const auto is_loader = [](const std::filesystem::path &path) {
        return path.filename().string().starts_with("wine") &&
               !path.filename().string().starts_with("winekms");
    };
    // A process has no arguments in the middle of an exec, and a loader can be a shell script.
    const Arguments arguments = process.arguments();
    const bool is_script = arguments.size() > 1 && arguments[0].ends_with("sh") && is_loader(arguments[1]);
    return arguments.empty() ||
           (!is_wine_service(arguments) && (is_script || is_loader(process.executable())));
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
