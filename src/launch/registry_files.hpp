// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace winekms {

/// The files that hold a prefix's registry. wineserver writes a new copy of each as it ends; if that fails,
/// it carries on as if it had not.
class RegistryFiles {
public:
    /// Notes when each file was last written.
    static RegistryFiles of(const std::filesystem::path &prefix);

    /// A message that one of the files has not been written since, and cannot be; nothing if all is well.
    std::optional<std::string> why_unsaved() const;

private:
    std::map<std::filesystem::path, std::filesystem::file_time_type> written_;
};

} // namespace winekms
