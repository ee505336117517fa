// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"
#include "layout/displays.hpp"

namespace winekms {

struct VncOutputState {
    bool has_viewer = false;
};

DisplaySetting display_setting(const DisplayMode &mode, Point position, int bpp, int rotation);

Records make_records(const Displays &displays, const Config &config,
                     const std::vector<VncOutputState> &vnc_outputs = {});

/// The enumerated records that a user's DEVICE names: DISPLAY2 in any of its forms, else a connector, else a
/// monitor.
std::vector<const Record *> records_named(const Records &records, std::string_view name);

/// Like records_named(), but throws an InputError that lists the devices unless exactly one matches.
const Record &find_record(const Records &records, std::string_view name);

/// The short name of an enumerated record, such as DISPLAY2.
std::string display_name(const Record &record);

} // namespace winekms
