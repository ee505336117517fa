// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display_config/device_info.hpp"

#include "base/text.hpp"
#include "devices/ids.hpp"

namespace winekms::display_config {
namespace {

enum Kind : uint32_t {
    source_name = 1,
    target_name,
    preferred_mode,
    adapter_name,
    set_persistence,
    base_type,
    virtual_resolution,
    set_virtual_resolution,
    advanced_color,
    set_advanced_color,
    sdr_white_level,
    specialization,
    set_specialization,
    advanced_color_2 = 15,
    set_hdr,
    set_wide_color,
};

// NOLINTBEGIN(modernize-avoid-c-arrays)
struct SourceName {
    char16_t name[32];
};

struct TargetName {
    static constexpr uint32_t name_is_from_edid = 0x1;
    static constexpr uint32_t has_edid_ids = 0x4;

    uint32_t flags;
    uint32_t technology;
    uint16_t manufacturer; ///< the EDID's two bytes, in their order
    uint16_t product;
    uint32_t connector_instance;
    char16_t name[64];
    char16_t path[128];
};

struct AdapterName {
    char16_t path[128];
};
// NOLINTEND(modernize-avoid-c-arrays)

struct PreferredMode {
    Header header;
    Size size;
    Signal signal;
};

struct Color {
    uint32_t flags = 0;    ///< nothing is supported, and nothing is on
    uint32_t encoding = 0; ///< RGB
    uint32_t bits = 8;
};

struct Color2 {
    Color color;
    uint32_t mode = 0; ///< SDR
};

template <typename Body>
struct Packet {
    Header header;
    Body body;
};

constexpr std::string_view adapter_interface = "{5b45201d-f2f2-4f3b-85bb-30ff1f953599}";
/// In thousandths of 80 cd/m².
constexpr uint32_t usual_white_level = 1000;

/// Has `fill` complete the request, if that is large enough and names a record.
template <typename Whole, typename Fill>
Result answer(Header *request, const Record *record, Fill fill)
{
    if (request->size < sizeof(Whole))
        return invalid_parameter;
    if (!record)
        return general_failure;
    fill(*reinterpret_cast<Whole *>(request));
    return success;
}

template <typename Body>
Result answer_with(Header *request, const Record *record, const Body &body)
{
    return answer<Packet<Body>>(request, record, [&](Packet<Body> &packet) { packet.body = body; });
}

void name_target(const Chain &chain, const Record &record, TargetName &answer)
{
    answer = {.technology = technology_of(record), .connector_instance = record.target.instance};
    const Record &leader = chain.leader_of(record);
    for (const Device &device : chain.devices()) {
        for (size_t i = 0; &device.record() == &leader && i < device.monitors().size(); i++) {
            if (device.monitors()[i] != &record)
                continue;
            const WINEKMS_DISPLAY_DEVICEW &entry = device.entries()[i + 1].back();
            copy_string(answer.path, entry.DeviceID);
            copy_string(answer.name, record.monitor.value().has_own_name ? entry.DeviceString : u"");
        }
    }
    if (record.monitor && record.monitor->edid.size() >= edid_block_size) {
        const Bytes &edid = record.monitor->edid;
        answer.flags =
            TargetName::has_edid_ids | (record.monitor->has_own_name ? TargetName::name_is_from_edid : 0);
        answer.manufacturer = edid[8] | edid[9] << 8;
        answer.product = edid[10] | edid[11] << 8;
    }
}

/// A source that only shows a mirror on another GPU has its leader's name.
const Device &gdi_device(const Chain &chain, const Record &source)
{
    const Record &leader = chain.leader_of(source);
    const Record *named = leader.gpu == source.gpu ? &source : &leader;
    return *std::ranges::find_if(chain.devices(),
                                 [&](const Device &device) { return &device.record() == named; });
}

const Record *find_adapter(const Chain &chain, Luid adapter)
{
    const std::vector<const Record *> displays = displays_of(chain);
    const auto found =
        std::ranges::find_if(displays, [&](const Record *record) { return adapter_of(*record) == adapter; });
    return found == displays.end() ? nullptr : *found;
}

} // namespace

Result get_device_info(const Chain &chain, Header *request,
                       const std::function<std::string(const Record &)> &gpu_instance)
{
    if (!request || request->size < sizeof(Header))
        return general_failure;
    const Record *record = request->kind == source_name ? find_source(chain, request->adapter, request->id)
                           : request->kind == adapter_name
                               ? find_adapter(chain, request->adapter)
                               : find_target(chain, request->adapter, request->id);
    const Record *plugged = record && !record->modes.empty() ? record : nullptr;
    switch (request->kind) {
    case source_name:
        return answer<Packet<SourceName>>(request, record, [&](auto &packet) {
            copy_string(packet.body.name, gdi_device(chain, *record).win32().szWinDeviceName);
        });
    case target_name:
        return answer<Packet<TargetName>>(request, record,
                                          [&](auto &packet) { name_target(chain, *record, packet.body); });
    case preferred_mode:
        return answer<PreferredMode>(request, plugged, [&](PreferredMode &packet) {
            const ListedMode &preferred = record->monitor.value().preferred;
            packet.size = preferred.size;
            packet.signal = signal_of(preferred.timing);
        });
    case adapter_name:
        return answer<Packet<AdapterName>>(request, record, [&](auto &packet) {
            copy_string(packet.body.path, to_utf16(interface_path(gpu_instance(*record), adapter_interface)));
        });
    case base_type:
        return answer_with(request, record, record ? technology_of(*record) : 0);
    case virtual_resolution: // it is not disabled
    case specialization:     // it is neither on nor available
        return answer_with(request, plugged, uint32_t{0});
    case advanced_color:
        return answer_with(request, plugged, Color{});
    case advanced_color_2:
        return answer_with(request, plugged, Color2{});
    case sdr_white_level:
        return answer_with(request, plugged, usual_white_level);
    default:
        return invalid_parameter;
    }
}

Result set_device_info(const Chain &chain, const Header *request)
{
    if (!request || request->size < sizeof(Header))
        return general_failure;
    constexpr std::array kinds{
        set_persistence, set_virtual_resolution, set_advanced_color, set_specialization,
        set_hdr,         set_wide_color};
    if (std::ranges::count(kinds, request->kind) == 0 || request->size < sizeof(Packet<uint32_t>))
        return invalid_parameter;
    if (!find_target(chain, request->adapter, request->id))
        return general_failure;
    const bool turns_on = reinterpret_cast<const Packet<uint32_t> *>(request)->body & 1;
    return turns_on ? not_supported : success;
}

} // namespace winekms::display_config
