// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>

namespace winekms {

/// Why the displays have changed. Each asks more of Wine's desktop process than the one before.
enum class ChangeCause : uint32_t {
    staged,     ///< a CDS_NORESET batch has grown, of which nobody is told
    unreported, ///< a program's change that win32u does not have yet, of which the desktop is told later
    program,    ///< a program's change, of which that program tells the others
    outside,    ///< hotplug, a command, or the end of a temporary mode
    takeover,   ///< the leading desktop has ended, and its modes are still in the registry
};

} // namespace winekms
