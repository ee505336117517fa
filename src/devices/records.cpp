// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/records.hpp"

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"
#include "devices/mode_list.hpp"
#include "topology/names.hpp"

#include <fmt/ranges.h>
#include <winekms/win32.h>

namespace winekms {
namespace {

constexpr std::string_view device_prefix = R"(\\.\)";

std::optional<DisplaySetting> setting_in(const Layout &layout, const std::string &name)
{
    const Screen *screen = find_by(layout.screens, &Screen::name, name);
    if (!screen)
        return std::nullopt;
    DisplaySetting setting =
        display_setting(screen->mode, screen->rect.origin(), screen->bpp, screen->rotation);
    setting.scaling = screen->scaling;
    setting.has_chosen_scaling = screen->has_chosen_scaling;
    setting.is_mirror = find_by(layout.screens, &Screen::rect, screen->rect) != screen;
    return setting;
}

/// The kernel's numbers for connectors run across GPUs, and change for DP-MST at each plugging.
Target target_of(const Gpu &gpu, const Connector &connector)
{
    uint32_t count = 0;
    uint32_t number = 0;
    for (const Connector &other : gpu.connectors) {
        count += other.type == connector.type;
        number = &other == &connector ? count : number;
    }
    const uint32_t id = connector.mst_path.empty()
                            ? connector.type << 8 | (number - 1)
                            : 0x800000 | static_cast<uint32_t>(stable_hash(connector.mst_path) % 0x800000);
    return {connector.type, count > 1 ? number : 0, id, connector.is_built_in()};
}

const Output *internal_output(const std::vector<Output> &outputs)
{
    return &*std::ranges::min_element(outputs, {}, [](const Output &output) {
        return std::tuple{!output.can_light(), !output.built_in, !output.config.primary};
    });
}

MonitorRecord monitor_record(const Output &output, const Displays &displays)
{
    const EdidIdentity &identity = output.monitor;
    const bool has_edid = !identity.pnp_id.empty();
    const char *generic = has_edid ? "Generic PnP Monitor" : "Generic Non-PnP Monitor";
    return {identity.name.empty() ? generic : identity.name,
            !identity.name.empty(),
            has_edid ? identity.pnp_id : "Default_Monitor",
            identity.size_mm.rotated(output.panel_rotation),
            output.edid,
            output.color,
            output.can_light() ? listed(output.preferred()) : ListedMode{},
            &output == internal_output(displays.outputs)};
}

void describe_output(const Output &output, const Displays &displays, const Config &config, Record &record)
{
    const Layout &layout = displays.current.layout;
    record.connector = output.name;
    record.dpi = output.config.dpi;
    if (output.connected)
        record.monitor = monitor_record(output, displays);
    record.current = setting_in(layout, output.name);
    record.registry = record.restored = setting_in(displays.saved.layout, output.name);

    const Screen *screen = find_by(layout.screens, &Screen::name, output.name);
    const auto &known = displays.current.settings.monitors;
    record.rotation = screen                       ? screen->rotation
                      : known.contains(output.key) ? known.at(output.key).rotation
                                                   : 0;
    std::vector<DisplayMode> in_use;
    for (const Layout *each : {&layout, &displays.saved.layout}) {
        if (const Screen *shown = find_by(each->screens, &Screen::name, output.name))
            in_use.push_back(shown->mode);
    }
    record.modes = list_modes(output.list, in_use, config.max_modes);

    if (record.is_attached())
        record.state_flags |= WINEKMS_DISPLAY_DEVICE_ATTACHED_TO_DESKTOP;
    if (screen == &layout.screens.front())
        record.state_flags |= WINEKMS_DISPLAY_DEVICE_PRIMARY_DEVICE;
    if (!output.config.modelines.empty())
        record.state_flags |= WINEKMS_DISPLAY_DEVICE_UNSAFE_MODES_ON;
    if (output.list.dropped_unusable || find_by(record.modes, &ListedMode::raw, true))
        record.state_flags |= WINEKMS_DISPLAY_DEVICE_MODESPRUNED;
}

Record gpu_record(const Gpu &gpu)
{
    return {
        .description = gpu.name,
        .drivers = {gpu.driver},
        .state_flags = gpu.removable ? WINEKMS_DISPLAY_DEVICE_REMOVABLE : 0,
        .gpu = gpu.identity(),
        .pci = gpu.pci.value_or(PciId{}),
    };
}

/// The primary, then the rest of its GPU, then the other GPUs.
Records display_records(const Displays &displays, const Config &config)
{
    Records records;
    for (const Gpu &gpu : displays.topology.gpus) {
        const size_t before = records.size();
        for (const Output &output : displays.outputs) {
            if (output.gpu != gpu.identity())
                continue;
            describe_output(output, displays, config, records.emplace_back(gpu_record(gpu)));
            records.back().target = target_of(gpu, *find_by(gpu.connectors, &Connector::name, output.name));
        }
        if (records.size() == before)
            records.push_back(gpu_record(gpu));
    }
    const Screen &primary = displays.current.layout.screens.front();
    std::ranges::stable_sort(records, {}, [&](const Record &record) {
        return std::pair{record.gpu != primary.gpu, record.connector != primary.name};
    });
    for (size_t i = 0; i < records.size(); i++)
        records[i].win_name = fmt::format("{}DISPLAY{}", device_prefix, i + 1);
    return records;
}

void add_vga_twin(const Gpu &gpu, Records &records)
{
    Record &owner = *find_by(records, &Record::gpu, gpu.identity());
    owner.state_flags |= WINEKMS_DISPLAY_DEVICE_VGA_COMPATIBLE;

    Record twin = gpu_record(gpu);
    twin.kind = RecordKind::vga_twin;
    twin.win_name = owner.win_name;
    twin.drivers.emplace_back("vga");
    twin.state_flags |= WINEKMS_DISPLAY_DEVICE_VGA_COMPATIBLE | WINEKMS_DISPLAY_DEVICE_MULTI_DRIVER;
    records.push_back(std::move(twin));
}

Record vnc_record(const VncOutputState &state, size_t number, const Layout &layout)
{
    const DisplaySetting setting{.rect = layout.bounds(), .hz = layout.screens.front().mode.hz};
    return {
        .kind = RecordKind::mirroring_driver,
        .win_name = fmt::format("{}DISPLAYV{}", device_prefix, number),
        .description = "winekms VNC Mirror",
        .drivers = {"vnc"},
        .state_flags = WINEKMS_DISPLAY_DEVICE_MIRRORING_DRIVER | WINEKMS_DISPLAY_DEVICE_TS_COMPATIBLE |
                       (state.has_viewer ? WINEKMS_DISPLAY_DEVICE_REMOTE : 0),
        .current = setting,
        .registry = setting,
        .restored = setting,
        .modes = {{setting.rect.size(), setting.hz}},
    };
}

Record disconnected_record(const Displays &displays, const Config &config)
{
    Record record{
        .kind = RecordKind::disconnected,
        .nt_name = R"(\Device\Disc)",
        .description = "winekms Disconnected Display",
        .drivers = {"winekms"},
        .state_flags = WINEKMS_DISPLAY_DEVICE_DISCONNECT,
    };
    if (displays.current.layout.screens.front().pipes.empty())
        describe_output(displays.outputs.back(), displays, config, record);
    return record;
}

} // namespace

DisplaySetting display_setting(const DisplayMode &mode, Point position, int bpp, int rotation)
{
    return {Rect::at(position, mode.size.rotated(rotation)),
            bpp,
            mode.hz,
            rotation,
            mode.interlaced,
            listed(mode).timing,
            mode.signal};
}

Records make_records(const Displays &displays, const Config &config,
                     const std::vector<VncOutputState> &vnc_outputs)
{
    Records records = display_records(displays, config);
    if (const Gpu *boot = find_by(displays.topology.gpus, &Gpu::boot_vga, true))
        add_vga_twin(*boot, records);
    for (size_t i = 0; i < vnc_outputs.size(); i++)
        records.push_back(vnc_record(vnc_outputs[i], i + 1, displays.current.layout));
    for (size_t i = 0; i < records.size(); i++)
        records[i].nt_name = fmt::format(R"(\Device\Video{})", i);

    Record disconnected = disconnected_record(displays, config);
    if (!vnc_outputs.empty())
        disconnected.win_name = records.back().win_name;
    records.push_back(std::move(disconnected));
    return records;
}

std::vector<const Record *> records_named(const Records &records, std::string_view name)
{
    // A shell takes backslashes away from an unquoted \\.\DISPLAY2.
    std::string_view bare = trim(name.substr(std::min(name.find_first_not_of(R"(\./)"), name.size())));
    bare = bare.substr(0, lower_case(bare).find("\\monitor0"));
    std::vector<std::string> connectors;
    for (const Record &record : records) {
        if (record.kind == RecordKind::display && !record.connector.empty())
            connectors.push_back(record.connector);
    }
    const auto connector = find_connector_name(name, connectors);
    const auto identity = [](const Record &record) {
        return identify_edid(record.monitor ? record.monitor->edid : Bytes{}).value_or(EdidIdentity{});
    };
    const std::array<std::function<bool(const Record &)>, 6> ways{
        [&](const Record &record) { return equal_ignoring_case(bare, display_name(record)); },
        [&](const Record &record) { return record.connector == connector; },
        [&](const Record &record) { return names_unit(name, identity(record)); },
        [&](const Record &record) { return names_model(name, identity(record)); },
        [&](const Record &record) {
            return record.monitor && equal_ignoring_case(name, record.monitor->name);
        },
        [&](const Record &record) {
            return equal_ignoring_case(replace_all(name, "\\", ""), replace_all(record.nt_name, "\\", ""));
        },
    };
    std::vector<const Record *> named;
    for (size_t way = 0; way < ways.size() && named.empty(); way++) {
        for (const Record &record : records) {
            if (record.enumerated() && ways[way](record))
                named.push_back(&record);
        }
    }
    return named;
}

const Record &find_record(const Records &records, std::string_view name)
{
    const std::vector<const Record *> named = records_named(records, name);
    if (named.size() == 1)
        return *named[0];
    std::vector<std::string> known;
    for (const Record &record : records) {
        if (named.empty() ? record.enumerated() : contains(named, &record))
            known.push_back(display_name(record) +
                            (record.connector.empty() ? "" : " (" + record.connector + ")"));
    }
    if (!named.empty())
        throw InputError(fmt::format("'{}' fits several monitors: {}", name, fmt::join(known, ", ")));
    throw InputError(known.empty()
                         ? fmt::format("there is no device '{}', nor any other", name)
                         : fmt::format("there is no device '{}'; there is {}", name, fmt::join(known, ", ")));
}

std::string display_name(const Record &record)
{
    return record.win_name.substr(device_prefix.size());
}

} // namespace winekms
