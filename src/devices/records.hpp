#pragma once

#include "devices/record.hpp"
#include "layout/displays.hpp"

namespace winekms {

struct MirrorState {
    bool has_viewer = false;
};

Records make_records(const Displays &displays, const Config &config,
                     const std::vector<MirrorState> &mirrors = {});

/// The record for what a user calls a device: DISPLAY2, \\.\DISPLAY2 or a connector, in any letter case.
/// Throws an InputError that lists the devices there are.
const Record &find_record(const Records &records, std::string_view name);

} // namespace winekms
