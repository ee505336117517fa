// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display_config/terms.hpp"

#include "devices/ids.hpp"

#include <libdrm/drm_mode.h>

namespace winekms::display_config {

std::vector<const Record *> displays_of(const Chain &chain)
{
    std::vector<const Record *> displays;
    for (const Device &device : chain.devices()) {
        if (device.record().kind == RecordKind::display)
            displays.push_back(&device.record());
    }
    return displays;
}

const Record *find_source(const Chain &chain, Luid adapter, uint32_t id)
{
    const Record *record = id < chain.devices().size() ? &chain.devices()[id].record() : nullptr;
    return record && record->kind == RecordKind::display && adapter_of(*record) == adapter ? record : nullptr;
}

const Record *find_target(const Chain &chain, Luid adapter, uint32_t id)
{
    for (const Device &device : chain.devices()) {
        const Record &record = device.record();
        if (record.target.id == id && !record.connector.empty() && record.kind == RecordKind::display &&
            adapter_of(record) == adapter)
            return &record;
    }
    return nullptr;
}

Luid adapter_of(const Record &record)
{
    return {gpu_luid(record)};
}

uint32_t technology_of(const Record &record)
{
    constexpr uint32_t usb = 20; // newer than some distributions' header
    switch (record.target.type) {
    case DRM_MODE_CONNECTOR_VGA:
        return 0;
    case DRM_MODE_CONNECTOR_SVIDEO:
    case DRM_MODE_CONNECTOR_9PinDIN:
        return 1;
    case DRM_MODE_CONNECTOR_Composite:
    case DRM_MODE_CONNECTOR_TV:
        return 2;
    case DRM_MODE_CONNECTOR_Component:
        return 3;
    case DRM_MODE_CONNECTOR_DVII:
    case DRM_MODE_CONNECTOR_DVID:
    case DRM_MODE_CONNECTOR_DVIA:
        return 4;
    case DRM_MODE_CONNECTOR_HDMIA:
    case DRM_MODE_CONNECTOR_HDMIB:
        return 5;
    case DRM_MODE_CONNECTOR_DisplayPort:
        return 10;
    case DRM_MODE_CONNECTOR_eDP:
        return 11;
    case usb:
        return 16;
    case DRM_MODE_CONNECTOR_LVDS:
    case DRM_MODE_CONNECTOR_DSI:
    case DRM_MODE_CONNECTOR_DPI:
    case DRM_MODE_CONNECTOR_SPI:
        return 0x80000000; // internal
    default:
        return 0xffffffff; // other
    }
}

Signal signal_of(const Mode &timing)
{
    constexpr uint32_t other_standard = 255;
    const uint64_t pixel_rate = uint64_t{timing.clock} * 1000;
    return {pixel_rate,
            Ratio::of(pixel_rate, timing.htotal),
            timing.exact_rate(),
            timing.size(),
            {timing.htotal, timing.vtotal},
            other_standard,
            timing.interlaced() ? ScanOrder::upper_field_first : ScanOrder::progressive};
}

Fit fit_of(const DisplaySetting &setting)
{
    // A sideways panel's timing is turned.
    if (setting.signal.empty() &&
        (setting.size() == setting.timing.size() || setting.size().rotated(90) == setting.timing.size()))
        return Fit::identity;
    constexpr std::array fits{Fit::aspect, Fit::custom, Fit::stretched, Fit::centered};
    return fits.at(static_cast<size_t>(setting.scaling));
}

Arrangement arrangement_of(const Chain &chain, Which which)
{
    size_t sources = 0;
    size_t targets = 0;
    bool has_internal = false;
    for (const Record *record : displays_of(chain)) {
        if (const auto &setting = record->*which) {
            targets++;
            sources += !setting->is_mirror;
            has_internal |= record->monitor && record->monitor->is_internal;
        }
    }
    if (!has_internal)
        return external;
    return targets == 1 ? internal : sources == 1 ? clone : extend;
}

} // namespace winekms::display_config
