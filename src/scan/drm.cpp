// SPDX-License-Identifier: LGPL-2.1-or-later

#include "scan/drm.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/log.hpp"

#include <span>

namespace winekms {
namespace {

std::string blob_text(const Bytes &blob)
{
    return printable(std::string{blob.begin(), std::ranges::find(blob, 0)});
}

void read_modes(const drmModeConnector &source, Connector &connector)
{
    std::optional<size_t> preferred;
    bool skipped = false;
    for (const drmModeModeInfo &info : std::span{source.modes, static_cast<size_t>(source.count_modes)}) {
        const Mode mode = from_drm(info);
        if (connector.modes.size() == limits::connector_modes ||
            !mode.size().fits_in({limits::side, limits::side})) {
            skipped = true;
            continue;
        }
        if (!preferred && info.type & DRM_MODE_TYPE_PREFERRED)
            preferred = connector.modes.size();
        connector.modes.push_back(mode);
    }
    connector.preferred = preferred.value_or(0);
    if (skipped)
        warn("{}: skipping modes past the limits of {} modes and {} pixels a side", connector.name,
             limits::connector_modes, limits::side);
}

Connector read_connector(int fd, const drmModeConnector &source)
{
    const Properties properties{fd, source.connector_id, DRM_MODE_OBJECT_CONNECTOR};
    Connector connector{
        .id = source.connector_id,
        .type = source.connector_type,
        .name = connector_name(source.connector_type, source.connector_type_id),
        .connected = source.connection == DRM_MODE_CONNECTED,
        .undetectable = source.connection == DRM_MODE_UNKNOWNCONNECTION,
        .size_mm = {static_cast<int32_t>(source.mmWidth), static_cast<int32_t>(source.mmHeight)},
        .edid = properties.blob(fd, "EDID"),
        .panel_rotation = panel_rotation_from_property(properties.value("panel orientation")),
        .non_desktop = properties.value("non-desktop") != 0,
        .mst_path = lasting_mst_path(blob_text(properties.blob(fd, "PATH"))),
        .tile = parse_tile(blob_text(properties.blob(fd, "TILE"))),
    };
    connector.possible_crtcs = drmModeConnectorGetPossibleCrtcs(fd, &source);
    if (!connector.possible_crtcs)
        trace_failure(errno, "find a CRTC for {}", connector.name);
    if (connector.edid.size() > limits::edid_bytes) {
        warn("{}: skipping the part of the EDID past the limit of {} KiB", connector.name,
             limits::edid_bytes >> 10);
        connector.edid.resize(limits::edid_bytes);
    }
    read_modes(source, connector);
    return connector;
}

} // namespace

Properties::Properties(int fd, uint32_t object, uint32_t type)
{
    const Owned<drmModeObjectProperties, drmModeFreeObjectProperties> list{
        drmModeObjectGetProperties(fd, object, type)};
    if (!list)
        trace_failure(errno, "read the properties of object {}", object);
    for (uint32_t i = 0; list && i < list->count_props; i++) {
        if (drmModePropertyRes *kind = drmModeGetProperty(fd, list->props[i]))
            entries_[kind->name] = {list->props[i], list->prop_values[i], {kind, drmModeFreeProperty}};
        else
            trace_failure(errno, "read property {} of object {}", list->props[i], object);
    }
}

uint32_t Properties::id(std::string_view name) const
{
    const auto found = entries_.find(name);
    return found == entries_.end() ? 0 : found->second.id;
}

uint64_t Properties::value(std::string_view name) const
{
    const auto found = entries_.find(name);
    return found == entries_.end() ? 0 : found->second.value;
}

bool Properties::accepts(std::string_view name, uint64_t value) const
{
    const auto found = entries_.find(name);
    if (found == entries_.end() || found->second.kind->flags & DRM_MODE_PROP_IMMUTABLE)
        return false;
    const drmModePropertyRes &kind = *found->second.kind;
    const std::span choices{kind.enums, static_cast<size_t>(kind.count_enums)};
    const auto is_within = [&](auto as) {
        using Number = decltype(as);
        return kind.count_values == 2 && static_cast<Number>(value) >= static_cast<Number>(kind.values[0]) &&
               static_cast<Number>(value) <= static_cast<Number>(kind.values[1]);
    };
    switch (drmModeGetPropertyType(&kind)) {
    case DRM_MODE_PROP_RANGE:
        return is_within(uint64_t{});
    case DRM_MODE_PROP_SIGNED_RANGE:
        return is_within(int64_t{});
    case DRM_MODE_PROP_ENUM:
        return std::ranges::count(choices, value, &drm_mode_property_enum::value) > 0;
    case DRM_MODE_PROP_BITMASK:
        for (const drm_mode_property_enum &bit : choices)
            value &= ~(uint64_t{1} << bit.value);
        return value == 0;
    default:
        return true;
    }
}

std::optional<uint64_t> Properties::named(std::string_view name, std::string_view choice) const
{
    const auto found = entries_.find(name);
    for (int i = 0; found != entries_.end() && i < found->second.kind->count_enums; i++) {
        if (const drm_mode_property_enum &each = found->second.kind->enums[i]; each.name == choice)
            return each.value;
    }
    return std::nullopt;
}

PropertyBlob Properties::raw_blob(int fd, std::string_view name) const
{
    if (!value(name))
        return nullptr;
    PropertyBlob contents{drmModeGetPropertyBlob(fd, value(name))};
    if (!contents)
        trace_failure(errno, "read the {} blob {}", name, value(name));
    return contents;
}

Bytes Properties::blob(int fd, std::string_view name) const
{
    const PropertyBlob contents = raw_blob(fd, name);
    const auto *data = contents ? static_cast<const uint8_t *>(contents->data) : nullptr;
    return contents ? Bytes{data, data + contents->length} : Bytes{};
}

Mode from_drm(const drmModeModeInfo &i)
{
    // Aspect-ratio flags come only to atomic clients, and would make one timing look like two.
    return {i.clock,     i.hdisplay, i.hsync_start, i.hsync_end,
            i.htotal,    i.hskew,    i.vdisplay,    i.vsync_start,
            i.vsync_end, i.vtotal,   i.vscan,       i.flags & ~DRM_MODE_FLAG_PIC_AR_MASK};
}

drmModeModeInfo to_drm(const Mode &m)
{
    drmModeModeInfo info{m.clock,
                         m.hdisplay,
                         m.hsync_start,
                         m.hsync_end,
                         m.htotal,
                         m.hskew,
                         m.vdisplay,
                         m.vsync_start,
                         m.vsync_end,
                         m.vtotal,
                         m.vscan,
                         static_cast<uint32_t>(m.hz()),
                         m.flags,
                         DRM_MODE_TYPE_USERDEF,
                         {}};
    fmt::format_to_n(info.name, sizeof(info.name) - 1, "{}x{}{}", m.hdisplay, m.vdisplay,
                     m.interlaced() ? "i" : "");
    return info;
}

std::string read_card(int fd, bool probe, Gpu &gpu)
{
    const Owned<drmVersion, drmFreeVersion> version{drmGetVersion(fd)};
    if (!version)
        throw_errno("cannot read " + gpu.node);
    gpu.driver = printable(version->name);
    gpu.crtcs.clear();
    gpu.connectors.clear();

    if (const Owned<drmModeRes, drmModeFreeResources> resources{drmModeGetResources(fd)}) {
        const auto side = [](uint32_t length) {
            return static_cast<int32_t>(std::min<uint32_t>(length, INT32_MAX));
        };
        gpu.max_size = {side(resources->max_width), side(resources->max_height)};
        gpu.crtcs.assign(resources->crtcs, resources->crtcs + resources->count_crtcs);
        for (const uint32_t id :
             std::span{resources->connectors, static_cast<size_t>(resources->count_connectors)}) {
            // A DP-MST connector can vanish between the two calls.
            const Owned<drmModeConnector, drmModeFreeConnector> connector{
                probe ? drmModeGetConnector(fd, id) : drmModeGetConnectorCurrent(fd, id)};
            if (connector)
                gpu.connectors.push_back(read_connector(fd, *connector));
            else
                trace_failure(errno, "read connector {} of {}", id, gpu.node);
        }
    } else if (const int error = errno; error != EOPNOTSUPP && error != EINVAL) {
        // A render-only device answers EOPNOTSUPP, or EINVAL on old kernels.
        throw_errno("cannot read the connectors of " + gpu.node, error);
    }
    return printable(version->desc);
}

} // namespace winekms
