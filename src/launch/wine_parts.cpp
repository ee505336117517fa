// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/wine_parts.hpp"

#include "base/text.hpp"

namespace winekms {
namespace {

namespace fs = std::filesystem;

bool present(const fs::path &path)
{
    std::error_code ignored;
    return exists(path, ignored);
}

/// A stable release's updates, such as 8.0.2, keep its driver interface. 11.0.r0.g6cc805ea is how a build
/// from git names 11.0.
std::string release_of(std::string_view version)
{
    const auto parts = split(version, ".");
    const bool is_update = parts.size() == 3 && parts[1] == "0" && to_number<unsigned>(parts[2]);
    const bool is_tag = parts.size() > 3 && parts[2] == "r0";
    return is_update || is_tag ? std::string{parts[0]} + "." + std::string{parts[1]} : std::string{version};
}

} // namespace

std::optional<WineParts> WineParts::read(std::string_view output)
{
    constexpr std::string_view loading = "calling init: ";
    WineParts parts;
    for (const std::string_view line : split(output, "\n")) {
        if (const size_t at = line.find(loading); at != line.npos && line.ends_with("/ntdll.so")) {
            std::error_code ignored;
            parts.ntdll = fs::weakly_canonical(line.substr(at + loading.size()), ignored);
        } else if (line.starts_with("wine-") && parts.version.empty()) {
            parts.version = line.substr(5, line.find(' ') - 5);
            parts.is_staging = line.find("Staging") != line.npos;
        }
    }
    parts.release = release_of(parts.version);
    return parts.version.empty() ? std::nullopt : std::optional{parts};
}

std::string WineParts::name() const
{
    return "wine-" + release + (is_staging ? "-staging" : "");
}

std::string WineParts::description() const
{
    return "Wine " + release + (is_staging ? " with the staging patches" : "");
}

fs::path WineParts::data_file(const fs::path &name) const
{
    for (fs::path root = ntdll; root.has_relative_path(); root = root.parent_path()) {
        if (const fs::path data = root / "share/wine"; present(data / "wine.inf"))
            return present(data / name) ? data / name : fs::path{};
    }
    return {};
}

bool WineParts::has_32_bit_loader() const
{
    // Since Wine 11 the command is the 64-bit loader, which hands 32-bit programs on.
    if (ntdll.parent_path().filename() == "i386-unix" || present(libraries() / "i386-unix/wine"))
        return true;
    // Before that, wine64 looked for `wine` beside itself. Debian packages that apart from the libraries.
    if (is_debians())
        return present("/usr/lib/wine/wine");
    const fs::path root = libraries().parent_path().parent_path();
    return present(root / "lib/wine/i386-unix/ntdll.so") || present(root / "lib32/wine/i386-unix/ntdll.so");
}

bool WineParts::has_new_wow64() const
{
    return present(libraries() / "i386-windows/ntdll.dll");
}

bool WineParts::is_debians() const
{
    return ntdll.string().starts_with("/usr/lib/") &&
           ntdll.string().find("-linux-gnu/wine/") != std::string::npos;
}

} // namespace winekms
