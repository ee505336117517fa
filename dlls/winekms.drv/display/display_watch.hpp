// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display/adapters.hpp"
#include "protocol/change_cause.hpp"

namespace winekms {

/// In the desktop process: tells Wine and its programs when the displays have changed under them.
class DisplayWatch {
public:
    /// `known` is what win32u was told last.
    explicit DisplayWatch(std::shared_ptr<const Adapters> known) : known_(std::move(known)) {}

    void devices_changed(ChangeCause cause);

private:
    std::shared_ptr<const Adapters> known_;
};

} // namespace winekms
