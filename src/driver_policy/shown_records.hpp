// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"

namespace winekms {

/// The records as Windows programs get them. While no monitor is lit, \Device\Disc takes the place of all
/// displays, as a lit \\.\DISPLAY1 of the first GPU: Direct3D has no output without an attached display.
Records records_for_programs(Records records);

struct MonitorNotice {
    bool has_arrived;
    std::string path; ///< as monitor_path() gives it
};

/// The removals, and then the arrivals.
std::vector<MonitorNotice> monitor_notices(const Records &before, const Records &after);

} // namespace winekms
