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
    return {link_.status.devices_serial, link_.displays.records(), is_spread()};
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
    link_.desktop.send(event::DevicesChanged{cause});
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

void DisplayPublisher::describe_wine(int prefix_dpi, bool has_one_dpi)
{
    link_.status.prefix_dpi = prefix_dpi;
    link_.status.has_one_dpi = has_one_dpi;
    update_dpis();
}

void DisplayPublisher::update_dpis()
{
    const Records &records = link_.displays.records();
    const int prefix_dpi = link_.status.prefix_dpi;
    const bool has_one_dpi = link_.status.has_one_dpi;
    const DpiMap monitors = has_one_dpi ? DpiMap{} : DpiMap{records, prefix_dpi, false};
    link_.cursor.set_monitors(monitors);
    link_.scene.set_shelf_zoom(monitors.monitors().front().zoom(has_one_dpi ? 0 : prefix_dpi));
    for (const Record &record : records) {
        if (has_one_dpi && record.dpi.value_or(prefix_dpi) != prefix_dpi &&
            !std::exchange(has_warned_of_dpi_, true))
            warn("{}", one_dpi_warning(record.connector, prefix_dpi));
    }
}

bool DisplayPublisher::set_needs_spreading(ClientId client, bool needs)
{
    const auto map = [this] {
        return DpiMap{link_.displays.records(), link_.status.prefix_dpi, is_spread()};
    };
    const DpiMap before = map();
    if (needs)
        spreading_clients_.insert(client);
    else
        spreading_clients_.erase(client);
    if (map() == before)
        return false;
    link_.status.devices_serial++;
    announce(ChangeCause::outside);
    return true;
}

} // namespace winekms
