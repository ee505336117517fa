// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display/adapters.hpp"
#include "protocol/change_cause.hpp"

namespace winekms {

/// In the desktop process: tells Wine and its programs when the displays have changed under them.
class DisplayWatch {
public:
    /// `known` is what win32u was told last.
    DisplayWatch(winekms_desktop *desktop, std::shared_ptr<const Adapters> known)
        : desktop_(desktop), known_(std::move(known))
    {
    }

    void devices_changed(ChangeCause cause);

private:
    void follow_registry(const Adapters &adapters) const;

    winekms_desktop *desktop_;
    std::shared_ptr<const Adapters> known_;
};

} // namespace winekms
