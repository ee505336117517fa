// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/drivers.hpp"

#include "base/file.hpp"
#include "base/text.hpp"
#include "launch/installed.hpp"

#include <unistd.h>

namespace winekms {
namespace {

namespace fs = std::filesystem;

constexpr const char *source_id_file = "source-id";

/// The build directory, or the installed one.
fs::path own_files()
{
    return directory_with(source_id_file, "").lexically_normal();
}

fs::path users_drivers()
{
    return fs::path{environment("XDG_DATA_HOME", environment("HOME") + "/.local/share")} / "winekms";
}

std::string first_line(const fs::path &file)
{
    return std::string{trim(try_read_file(file).value_or(""))};
}

} // namespace

fs::path find_driver(const std::string &wine_name)
{
    const fs::path own = own_files();
    const std::string wanted = first_line(own / source_id_file) + " " + wine_name;
    for (const fs::path &place : {own / "dlls/winekms.drv", own / wine_name, users_drivers() / wine_name}) {
        std::error_code ignored;
        if (first_line(place / "built-for") == wanted && exists(place / "x86_64-unix/winekms.so", ignored))
            return place;
    }
    return {};
}

fs::path place_for_driver(const std::string &wine_name)
{
    const fs::path own = own_files();
    return (access(own.c_str(), W_OK) == 0 ? own : users_drivers()) / wine_name;
}

fs::path own_source()
{
    const std::string checkout = first_line(own_files() / "source-path"); // only a build directory has this
    return checkout.empty() ? own_files() / "source" : fs::path{checkout};
}

} // namespace winekms
