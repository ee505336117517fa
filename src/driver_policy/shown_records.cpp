// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/shown_records.hpp"

#include "base/lookup.hpp"
#include "devices/ids.hpp"

#include <winekms/win32.h>

namespace winekms {
namespace {

std::vector<std::string> monitor_paths(const Records &records)
{
    std::vector<std::string> paths;
    for (const Record &record : records) {
        if (record.kind == RecordKind::display && record.monitor)
            paths.push_back(monitor_path(record));
    }
    return paths;
}

} // namespace

Records records_for_programs(Records records)
{
    if (!records.back().current)
        return records;
    Record display = records.back();
    if (const Record &first = records.front(); first.kind == RecordKind::display) {
        display.description = first.description;
        display.gpu = first.gpu;
        display.pci = first.pci;
    }
    display.kind = RecordKind::display;
    display.monitor.value().is_internal = true;
    display.nt_name = R"(\Device\Video0)";
    display.win_name = R"(\\.\DISPLAY1)";
    display.state_flags &= ~WINEKMS_DISPLAY_DEVICE_DISCONNECT;
    std::erase_if(records, [](const Record &record) { return record.kind != RecordKind::mirroring_driver; });
    records.insert(records.begin(), std::move(display));
    return records;
}

std::vector<MonitorNotice> monitor_notices(const Records &before, const Records &after)
{
    std::vector<MonitorNotice> notices;
    for (const bool arrived : {false, true}) {
        const std::vector<std::string> others = monitor_paths(arrived ? before : after);
        for (const std::string &path : monitor_paths(arrived ? after : before)) {
            if (!contains(others, path))
                notices.push_back({arrived, path});
        }
    }
    return notices;
}

} // namespace winekms
