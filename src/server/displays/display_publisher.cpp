// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/displays/display_publisher.hpp"

#include "base/futex.hpp"
#include "base/log.hpp"

namespace winekms {
namespace {

constexpr size_t most_shims = 1000;

} // namespace

DisplayPublisher::DisplayPublisher(Link link) : link_(link)
{
    link_.status.prefix_dpi = default_dpi;
    link_.status.is_verbose = verbose;
}

DeviceSnapshot DisplayPublisher::snapshot() const
{
    return {link_.status.devices_serial, link_.displays.records()};
}

void DisplayPublisher::displays_changed(ChangeCause cause)
{
    link_.status.devices_serial++;
    update_dpis();
    link_.status.all_asleep = std::ranges::all_of(link_.displays.shown().screens, &Screen::asleep);
    wake_listeners();
    // Programs are not told of a return from another VT to the same monitors, nor of VNC outputs.
    Records records = link_.displays.records();
    std::erase_if(records, [](const Record &record) { return record.kind == RecordKind::mirroring_driver; });
    const bool differs = std::exchange(announced_, records) != records;
    if (cause == ChangeCause::unreported)
        awaits_report_ = true;
    else if (differs && cause != ChangeCause::staged)
        announce(cause);
}

void DisplayPublisher::announce(ChangeCause cause)
{
    awaits_report_ = false;
    link_.desktop.notify(notice::DevicesChanged{cause});
    link_.desktop.when_noticed([this, serial = link_.status.devices_serial.load()] {
        link_.status.noticed_serial = serial;
        wake_listeners();
    });
}

void DisplayPublisher::wake_listeners()
{
    set_and_wake(link_.status.notices_serial, link_.status.notices_serial + 1);
}

void DisplayPublisher::trace_shim(const std::string &name)
{
    if (traced_shims_.size() < most_shims && traced_shims_.insert(name).second)
        trace("a shim is in place for {}", name);
}

void DisplayPublisher::program_ended()
{
    if (awaits_report_)
        announce(ChangeCause::outside);
}

void DisplayPublisher::set_prefix_dpi(int dpi)
{
    link_.status.prefix_dpi = dpi;
    update_dpis();
}

void DisplayPublisher::update_dpis()
{
    const Records &records = link_.displays.records();
    const int prefix_dpi = link_.status.prefix_dpi;
    const DpiMap monitors{records, prefix_dpi};
    link_.status.dpis_differ = monitors.dpis_differ();
    link_.cursor.set_monitors(monitors);
    link_.scene.set_shelf_zoom(monitors.monitors().front().enlargement());
    for (const Record &record : records) {
        if (record.dpi && *record.dpi < prefix_dpi && !std::exchange(has_warned_of_dpi_, true))
            warn("{}", low_dpi_warning(record.connector, *record.dpi, prefix_dpi));
    }
}

} // namespace winekms
