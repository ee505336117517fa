// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/chain.hpp"
#include "layout/request.hpp"

namespace winekms {

/// What a program's call comes to: a change for the server, or else its result at once.
struct Decision {
    int32_t result = 0;
    std::optional<Change> change;
};

/// Makes `request` ask for the size, rate and scaling that `setting` has.
void restate_mode(const DisplaySetting &setting, Request &request);

/// ChangeDisplaySettingsExW. `mode` may be null, and only its first dmSize bytes are read.
Decision decide_change(const Chain &chain, std::u16string_view name, const WINEKMS_DEVMODEW *mode,
                       uint32_t flags);

/// One display of a ChangeDisplaySettings that no shim has seen, as win32u completes it.
struct WantedDisplay {
    const Record *record;
    std::optional<DisplaySetting> setting; ///< nothing to detach it
};

/// win32u gives every display, without saying which one the program named, or which fields. So this asks for
/// the differences.
Change change_from_wine(const Chain &chain, const std::vector<WantedDisplay> &displays, uint32_t flags);

} // namespace winekms
