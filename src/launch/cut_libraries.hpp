// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/wine_parts.hpp"

#include <vector>

namespace winekms {

/// The files below `folder` that are empty, or hold only the start of Wine's own file of their name. Wine
/// leaves one when it is stopped while it copies, and then neither loads nor replaces it. None is found
/// where Wine's own files are not known.
std::vector<std::filesystem::path> cut_libraries(const std::filesystem::path &folder, const WineParts &wine);

} // namespace winekms
