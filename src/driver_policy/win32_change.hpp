// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"
#include "layout/request.hpp"

namespace winekms {

/// One display of a ChangeDisplaySettings, as win32u completes it.
struct WantedDisplay {
    const Record *record;
    std::optional<DisplaySetting> setting; ///< nothing to detach it
};

/// The change that Wine asks for; the first display is the primary. win32u does not say which display a call
/// named, so a new primary is recognised by its position: with `set_primary` it is the display that moved,
/// and otherwise a display that has taken the origin.
Change change_from_wine(const std::vector<WantedDisplay> &displays, Change::Lifetime lifetime,
                        bool set_primary);

} // namespace winekms
