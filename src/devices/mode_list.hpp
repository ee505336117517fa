// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"
#include "layout/display_modes.hpp"

namespace winekms {

ListedMode listed(const DisplayMode &mode);

/// A monitor's display modes as a record lists them. Those in excess of `max_modes` are marked raw, but never
/// the preferred mode, the modes `in_use` or 640x480. The saved mode counts as in use, because win32u
/// restores it only if it is listed.
std::vector<ListedMode> list_modes(const DisplayModeList &list, const std::vector<DisplayMode> &in_use,
                                   std::optional<size_t> max_modes);

} // namespace winekms
