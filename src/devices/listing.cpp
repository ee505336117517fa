// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/listing.hpp"

#include "base/zoom.hpp"
#include "devices/ids.hpp"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace winekms {
namespace {

using Json = nlohmann::ordered_json;

std::string_view kind_name(RecordKind kind)
{
    constexpr std::array<std::string_view, 4> names{"display", "vga_twin", "mirror", "disconnected"};
    return names.at(static_cast<size_t>(kind));
}

Json color_as_json(const EdidColor &color)
{
    const auto &[red, green, blue, white] = color.chromaticities;
    return {{"red", red},
            {"green", green},
            {"blue", blue},
            {"white", white},
            {"min_luminance", color.min_luminance},
            {"max_luminance", color.max_luminance},
            {"max_full_frame_luminance", color.max_full_frame_luminance}};
}

Json timing_as_json(const Mode &timing)
{
    const Ratio rate = timing.exact_rate();
    return {{"width", timing.hdisplay},
            {"height", timing.vdisplay},
            {"total_width", timing.htotal},
            {"total_height", timing.vtotal},
            {"clock_khz", timing.clock},
            {"interlaced", timing.interlaced()},
            {"rate", {rate.numerator, rate.denominator}}};
}

Json device_as_json(const Chain &chain, const Device &device)
{
    const Record &record = device.record();
    const Record &leader = chain.leader_of(record);
    Json json{
        {"nt_name", record.nt_name},
        {"win_name", record.win_name},
        {"kind", kind_name(record.kind)},
        {"description", record.description},
        {"state_flags", device.win32().StateFlags},
        {"device_id", device_id(record)},
        {"drivers", record.drivers},
        {"connector", record.connector.empty() ? Json{} : Json(record.connector)},
        {"monitor", nullptr},
        {"current", nullptr},
        {"timing", record.current && record.monitor ? timing_as_json(record.current->timing) : Json{}},
        {"mirror_of", &leader == &record ? Json{} : Json(leader.win_name)},
        {"dpi", record.dpi.value_or(default_dpi)},
        {"modes", Json::array()},
    };
    if (const auto &monitor = record.monitor)
        json["monitor"] = {{"name", monitor->name},
                           {"pnp_id", monitor->pnp_id},
                           {"width_mm", monitor->size_mm.width},
                           {"height_mm", monitor->size_mm.height},
                           {"path", monitor_path(record)},
                           {"color", color_as_json(monitor->color)}};
    if (const auto &now = record.current)
        json["current"] = {{"width", now->rect.width}, {"height", now->rect.height},
                           {"bpp", now->bpp},          {"hz", now->hz},
                           {"x", now->rect.x},         {"y", now->rect.y},
                           {"rotation", now->rotation}};
    for (const WINEKMS_DEVMODEENTRY &entry : device.modes()) {
        if (device.lists(entry, 0))
            json["modes"].push_back({{"width", entry.pdm->dmPelsWidth},
                                     {"height", entry.pdm->dmPelsHeight},
                                     {"bpp", entry.pdm->dmBitsPerPel},
                                     {"hz", entry.pdm->dmDisplayFrequency},
                                     {"interlaced", (entry.pdm->dmDisplayFlags & WINEKMS_DM_INTERLACED) != 0},
                                     {"scaled", (entry.dwFlags & WINEKMS_MODE_SCALED) != 0}});
    }
    return json;
}

std::string flag_names(uint32_t flags)
{
    constexpr std::array<std::pair<uint32_t, std::string_view>, 11> names{{
        {WINEKMS_DISPLAY_DEVICE_ATTACHED_TO_DESKTOP, "attached"},
        {WINEKMS_DISPLAY_DEVICE_PRIMARY_DEVICE, "primary"},
        {WINEKMS_DISPLAY_DEVICE_MULTI_DRIVER, "multi-driver"},
        {WINEKMS_DISPLAY_DEVICE_MIRRORING_DRIVER, "mirror"},
        {WINEKMS_DISPLAY_DEVICE_VGA_COMPATIBLE, "VGA"},
        {WINEKMS_DISPLAY_DEVICE_REMOVABLE, "removable"},
        {WINEKMS_DISPLAY_DEVICE_UNSAFE_MODES_ON, "modelines"},
        {WINEKMS_DISPLAY_DEVICE_TS_COMPATIBLE, "TS"},
        {WINEKMS_DISPLAY_DEVICE_DISCONNECT, "disconnect"},
        {WINEKMS_DISPLAY_DEVICE_REMOTE, "remote"},
        {WINEKMS_DISPLAY_DEVICE_MODESPRUNED, "modes pruned"},
    }};
    std::vector<std::string_view> set;
    for (const auto &[flag, name] : names) {
        if (flags & flag)
            set.push_back(name);
    }
    return set.empty() ? "" : fmt::format("  ({})", fmt::join(set, ", "));
}

std::string device_as_text(const Record &record, const Record &leader)
{
    std::string text =
        fmt::format("{}  {}{}\n    adapter  {}  {}\n", record.win_name.empty() ? "-" : record.win_name,
                    record.nt_name, flag_names(record.state_flags), record.description, device_id(record));
    if (const auto &monitor = record.monitor)
        text += fmt::format("    monitor  {} on {}, {}x{} mm\n", monitor->name, record.connector,
                            monitor->size_mm.width, monitor->size_mm.height);
    else if (!record.connector.empty())
        text += fmt::format("    monitor  none on {}\n", record.connector);
    if (const auto &now = record.current)
        text += fmt::format(
            "    mode     {}x{}{}@{}, {} bits, at {},{}{}{}\n", now->rect.width, now->rect.height,
            now->interlaced ? "i" : "", now->hz, now->bpp, now->rect.x, now->rect.y,
            now->rotation ? fmt::format(", rotated {}", now->rotation) : "",
            record.dpi.value_or(default_dpi) == default_dpi ? "" : fmt::format(", {} DPI", *record.dpi));
    if (&leader != &record)
        text += fmt::format("    mirrors  {}\n", leader.win_name);
    return text;
}

} // namespace

std::string devices_as_json(const Chain &chain, bool all)
{
    Json devices = Json::array();
    for (const Device &device : chain.devices()) {
        if (all || device.record().enumerated())
            devices.push_back(device_as_json(chain, device));
    }
    return Json{{"devices", devices}}.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string devices_as_text(const Chain &chain, bool all)
{
    std::string text;
    for (const Device &device : chain.devices()) {
        if (all || device.record().enumerated())
            text += device_as_text(device.record(), chain.leader_of(device.record()));
    }
    return text;
}

std::string modes_as_text(const Record &record)
{
    std::string text;
    for (const ListedMode &mode : record.modes) {
        const auto &now = record.current;
        const bool current = now && now->rect.size().rotated(now->rotation) == mode.size &&
                             now->hz == mode.hz && now->interlaced == mode.interlaced;
        if (!mode.raw)
            text += fmt::format("{}x{}@{}{}{}{}\n", mode.size.width, mode.size.height, mode.hz,
                                mode.interlaced ? "  interlaced" : "", mode.scaled ? "  scaled" : "",
                                current ? "  current" : "");
    }
    return text;
}

} // namespace winekms
