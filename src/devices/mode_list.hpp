#pragma once

#include "devices/record.hpp"
#include "layout/display_modes.hpp"

namespace winekms {

/// A monitor's display modes as a record lists them. All but `max_modes` are marked raw; the preferred mode,
/// those `in_use` and 640x480 never are. win32u goes back to a saved mode only if it is listed, so that is
/// in use too.
std::vector<ListedMode> list_modes(const DisplayModeList &list, const std::vector<DisplayMode> &in_use,
                                   std::optional<size_t> max_modes);

} // namespace winekms
