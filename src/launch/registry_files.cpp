// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/registry_files.hpp"

#include "launch/shortage.hpp"

#include <fmt/format.h>

namespace winekms {

RegistryFiles RegistryFiles::of(const std::filesystem::path &prefix)
{
    RegistryFiles files;
    for (const char *name : {"system.reg", "user.reg"}) {
        std::error_code error;
        if (const auto time = last_write_time(prefix / name, error); !error)
            files.written_[prefix / name] = time;
    }
    return files;
}

std::optional<std::string> RegistryFiles::why_unsaved() const
{
    for (const auto &[file, time] : written_) {
        std::error_code error;
        const uint64_t size = file_size(file, error);
        if (error || last_write_time(file, error) != time)
            continue;
        constexpr uint64_t growth = uint64_t{4} << 20;
        if (const auto cause = why_no_room(file.parent_path(), size + growth))
            return fmt::format("Wine cannot save its registry in {}: {}", file.string(), *cause);
    }
    return std::nullopt;
}

} // namespace winekms
