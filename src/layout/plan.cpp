// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/plan.hpp"

#include "base/lookup.hpp"
#include "layout/assemble.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

using Outputs = std::vector<const Output *>;

Setting first_setting(const Output &output, std::vector<std::string> &warnings)
{
    const MonitorConfig &config = output.config;
    Setting setting{.lit = config.is_enabled(), .rotation = config.rotate.value_or(0)};
    const DisplayMode *mode = config.mode ? find_display_mode(output.list, config.mode->size,
                                                              config.mode->rate, config.mode->interlaced)
                                          : nullptr;
    if (config.mode && !mode)
        warnings.push_back(fmt::format("{} lacks the configured mode; `winekms modes {}` lists what it has",
                                       output.name, output.name));
    choose_display_mode(setting, mode ? *mode : output.preferred());
    return setting;
}

/// The monitor configured as primary takes over when it is first seen; otherwise the primary stays the same.
void choose_primary(const Outputs &arrivals, Settings &settings)
{
    for (const Output *output : arrivals) {
        if (output->config.primary) {
            settings.primary = output->key;
            return;
        }
    }
    for (const Output *output : arrivals) {
        if (settings.primary.empty() && output->config.is_enabled())
            settings.primary = output->key;
    }
}

/// A position to the right of every known monitor. Absent monitors count too, so that none becomes a mirror
/// when it returns.
Point next_free_position(const Settings &settings)
{
    Rect taken;
    for (const auto &[key, setting] : settings.monitors)
        taken = setting.lit ? taken | setting.rect() : taken;
    const auto primary = settings.monitors.find(settings.primary);
    return {taken.right(), primary == settings.monitors.end() ? 0 : primary->second.position.y};
}

/// Chooses the monitor to put at the origin, from which configured positions count: the primary if it has no
/// configured position, and else the first monitor without one. Null if none is needed, as when another
/// monitor is there already.
const Output *choose_anchor(const Outputs &present, const Outputs &arrivals, const Settings &settings)
{
    const Output *anchor = nullptr;
    for (const Output *output : arrivals) {
        if (!output->config.position && output->config.is_enabled() &&
            (!anchor || output->key == settings.primary))
            anchor = output;
    }
    const bool any_placed = std::ranges::any_of(
        present, [](const Output *output) { return output->config.position.has_value(); });
    const bool mirror_wanted =
        std::ranges::any_of(present, [](const Output *output) { return output->config.position == Point{}; });
    const bool origin_taken = std::ranges::any_of(
        settings.monitors, [&](const auto &entry) { return entry.second.position == settings.origin; });
    const bool needed =
        anchor && any_placed && (!origin_taken || (mirror_wanted && anchor->key == settings.primary));
    return needed ? anchor : nullptr;
}

/// Moves away a secondary monitor that holds `position` only because it came first, since the config gives
/// that position to another.
void vacate(Point position, const Outputs &present, Settings &settings)
{
    for (const Output *output : present) {
        const auto known = settings.monitors.find(output->key);
        if (known != settings.monitors.end() && known->second.position == position &&
            !output->config.position && output->key != settings.primary)
            known->second.position = next_free_position(settings);
    }
}

/// Adds settings for the monitors that have never been seen before.
void add_new_monitors(const Outputs &present, Plan &plan)
{
    Settings &settings = plan.settings;
    const auto add = [&](const Output &output, Point position) {
        Setting setting = first_setting(output, plan.warnings);
        setting.position = position;
        settings.monitors.emplace(output.key, setting);
    };
    Outputs arrivals = present;
    std::erase_if(arrivals, [&](const Output *output) { return settings.monitors.contains(output->key); });
    choose_primary(arrivals, settings);

    for (const Output *output : arrivals) {
        if (const auto &position = output->config.position) {
            add(*output, settings.origin + *position);
            vacate(settings.origin + *position, present, settings);
        }
    }
    if (const Output *anchor = choose_anchor(present, arrivals, settings))
        add(*anchor, settings.origin);
    for (const Output *output : arrivals) {
        if (!settings.monitors.contains(output->key))
            add(*output, next_free_position(settings));
    }
}

/// While the primary is unplugged, or has another key because its EDID was misread, the monitor configured as
/// primary stands in.
std::string acting_primary(const Outputs &present, const Settings &settings)
{
    const bool away = !find_by(present, &Output::key, settings.primary);
    const auto configured =
        std::ranges::find_if(present, [](const Output *output) { return output->config.primary; });
    return away && configured != present.end() ? (*configured)->key : settings.primary;
}

/// Settings to try, from the wanted one down through the modes of lower bandwidth.
std::vector<Setting> fallbacks(const Output &output, Setting wanted)
{
    if (!chosen_display_mode(output, wanted))
        choose_display_mode(wanted, output.preferred());
    const auto load = [](const DisplayMode &mode) { return mode.timing.clock * mode.tiles.area(); };
    std::vector<DisplayMode> lesser;
    for (const DisplayMode &mode : output.list.modes) {
        if (!mode.scaled && load(mode) < load(*chosen_display_mode(output, wanted)))
            lesser.push_back(mode);
    }
    std::ranges::stable_sort(lesser, std::greater{}, [](const DisplayMode &mode) {
        return std::tuple{mode.hz >= 50 && !mode.timing.interlaced(), mode.size.area(), mode.hz};
    });

    std::vector<Setting> settings{wanted};
    for (const DisplayMode &mode : lesser)
        choose_display_mode(settings.emplace_back(wanted), mode);
    return settings;
}

/// The primary comes first, and mirrors last: the first monitor at a position decides the size there. As on
/// Windows, one that was turned off stands in while no other is present, unless the config turns it off.
std::vector<OutputSetting> wanted_lit(const Outputs &present, const Settings &settings)
{
    std::vector<OutputSetting> wanted;
    const auto want = [&](const Output *output) {
        wanted.push_back({output, fallbacks(*output, settings.monitors.at(output->key)).front()});
    };
    for (const Output *output : present) {
        if (settings.monitors.at(output->key).lit)
            want(output);
    }
    for (const Output *output : present) {
        if (wanted.empty() && output->config.is_enabled())
            want(output);
    }
    const std::string primary = acting_primary(present, settings);
    std::ranges::stable_sort(wanted, {}, [&](const OutputSetting &entry) {
        return std::pair{entry.output->key != primary, entry.setting.is_mirror};
    });
    return wanted;
}

/// Lights the outputs one at a time, each in the best mode that the hardware accepts together with those
/// already lit.
void light_what_fits(const std::vector<OutputSetting> &wanted, const Layout &before, const Acceptor &accepts,
                     Plan &plan)
{
    std::vector<OutputSetting> lit;
    for (const OutputSetting &entry : wanted) {
        const std::vector<Setting> settings = fallbacks(*entry.output, entry.setting);
        bool has_crtc = false;
        const auto fits = std::ranges::find_if(settings, [&](const Setting &setting) {
            std::vector<OutputSetting> attempt = lit;
            attempt.push_back({entry.output, setting});
            const auto layout = assemble_layout(attempt, before);
            has_crtc |= layout.has_value();
            if (!layout || !accepts(*layout))
                return false;
            plan.layout = *layout;
            lit = attempt;
            return true;
        });
        const std::string &name = entry.output->name;
        if (fits == settings.end())
            plan.warnings.push_back(
                fmt::format("{} stays dark: {}", name,
                            has_crtc ? "none of its modes can be set" : "its GPU has no CRTC left"));
        else if (fits != settings.begin())
            plan.warnings.push_back(fmt::format("{} runs at {}x{}@{}: a better mode cannot be set", name,
                                                fits->size.width, fits->size.height, fits->hz));
    }
}

} // namespace

Plan plan_layout(const std::vector<Output> &outputs, const Plan &before, const Acceptor &accepts)
{
    Plan plan{.settings = before.settings};
    Outputs present;
    for (const Output &output : outputs) {
        if (output.can_light() && !output.ports.empty())
            present.push_back(&output);
    }
    add_new_monitors(present, plan);

    const std::vector<OutputSetting> wanted = wanted_lit(present, plan.settings);
    const auto whole = wanted.empty() ? std::nullopt : assemble_layout(wanted, before.layout);
    if (whole && accepts(*whole))
        plan.layout = *whole;
    else
        light_what_fits(wanted, before.layout, accepts, plan);

    if (plan.layout.screens.empty()) {
        for (const Output &output : outputs) {
            if (output.may_have_monitor)
                plan.warnings.push_back(
                    fmt::format("{0} stays dark: the kernel cannot tell whether it has a monitor. To light "
                                "it, put `enabled = true` under [monitor.\"{0}\"] in the config",
                                output.name));
        }
        OutputSetting placeholder{&outputs.back(), {}};
        choose_display_mode(placeholder.setting, outputs.back().preferred());
        plan.layout = assemble_layout({placeholder}, {}).value_or(Layout{});
    }
    return plan;
}

} // namespace winekms
