// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/cut_libraries.hpp"

#include <algorithm>
#include <fstream>

namespace winekms {
namespace {

namespace fs = std::filesystem;

bool is_start_of(const fs::path &part, const fs::path &whole)
{
    std::error_code error;
    const uintmax_t size = file_size(whole, error);
    if (error || file_size(part, error) >= size)
        return false;
    std::ifstream ours{part, std::ios::binary};
    std::ifstream theirs{whole, std::ios::binary};
    using Bytes = std::istreambuf_iterator<char>;
    return ours && std::mismatch(Bytes{ours}, Bytes{}, Bytes{theirs}, Bytes{}).first == Bytes{};
}

bool is_cut(const fs::path &file, const fs::path &libraries)
{
    const std::string name = file.filename();
    return is_start_of(file, libraries / "x86_64-windows" / name) ||
           is_start_of(file, libraries / "i386-windows" / name) ||
           is_start_of(file, libraries / "i386-windows" / (name + "16"));
}

} // namespace

std::vector<fs::path> cut_libraries(const fs::path &folder, const WineParts &wine)
{
    const fs::path libraries = wine.libraries();
    if (libraries.empty())
        return {};
    std::vector<fs::path> found;
    std::error_code ignored;
    for (const fs::directory_entry &entry :
         fs::recursive_directory_iterator{folder, fs::directory_options::skip_permission_denied, ignored}) {
        if (!entry.is_symlink() && entry.is_regular_file() && is_cut(entry.path(), libraries))
            found.push_back(entry.path());
    }
    return found;
}

} // namespace winekms
