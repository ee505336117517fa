// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/monitor_tables.hpp"

#include "base/text.hpp"
#include "topology/names.hpp"

#include <fmt/ranges.h>

namespace winekms {
namespace {

std::string names_of(const Output &output)
{
    std::vector<std::string> others;
    if (!output.monitor.name.empty())
        others.push_back('"' + output.monitor.name + '"');
    if (!output.monitor.serial.empty())
        others.push_back("serial \"" + output.monitor.serial + '"');
    if (!output.connected)
        others.emplace_back("no monitor");
    return others.empty() ? output.name : fmt::format("{} ({})", output.name, fmt::join(others, ", "));
}

bool is_display_name(std::string_view name)
{
    name = trim(name.substr(name.rfind('\\') + 1));
    return lower_case(name).starts_with("display") && to_number<int>(trim(name.substr(7)));
}

} // namespace

MonitorTables::MonitorTables(const Config &config, const Topology &topology)
    : desktop_sizes_(config.desktop_sizes)
{
    const std::vector<std::string> connectors = topology.connector_names();
    for (const MonitorConfig &table : config.monitors)
        tables_.push_back({table, find_connector_name(table.name, connectors)});
}

MonitorTables::Fit MonitorTables::Table::fit(const Output &output) const
{
    if (names_unit(config.name, output.monitor))
        return Fit::unit;
    if (connector == output.name)
        return equal_ignoring_case(trim(config.name), output.name) ? Fit::connector : Fit::spelling;
    return names_model(config.name, output.monitor) ? Fit::model : Fit::none;
}

MonitorConfig MonitorTables::config_for(const Output &output) const
{
    std::vector<std::pair<Fit, const MonitorConfig *>> fitting;
    for (const Table &table : tables_) {
        if (const Fit fit = table.fit(output); fit != Fit::none)
            fitting.emplace_back(fit, &table.config);
    }
    std::ranges::sort(fitting);
    MonitorConfig merged;
    for (const auto &[fit, table] : fitting)
        merged.inherit(*table);
    merged.sizes.insert(merged.sizes.end(), desktop_sizes_.begin(), desktop_sizes_.end());
    return merged;
}

std::optional<std::string> MonitorTables::note_on_unused(const std::vector<Output> &outputs) const
{
    std::vector<std::string> unused;
    bool has_display_name = false;
    for (const Table &table : tables_) {
        if (std::ranges::all_of(outputs,
                                [&](const Output &output) { return table.fit(output) == Fit::none; })) {
            unused.push_back(fmt::format("[monitor.\"{}\"] (line {})", table.config.name, table.config.line));
            has_display_name |= is_display_name(table.config.name);
        }
    }
    if (unused.empty())
        return std::nullopt;
    std::vector<std::string> present;
    for (const Output &output : outputs) {
        if (!output.ports.empty())
            present.push_back(names_of(output));
    }
    return fmt::format(
        "no monitor that is here now fits the config's {}{}. There is {}", fmt::join(unused, ", "),
        has_display_name ? "; a DISPLAY number follows from the layout, so the config cannot go by it" : "",
        present.empty() ? "no connector" : fmt::format("{}", fmt::join(present, ", ")));
}

} // namespace winekms
