// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/names.hpp"

#include "base/text.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

struct Spelling {
    std::string kind;   ///< hdmia
    std::string family; ///< hdmi
    std::optional<uint32_t> number;
};

Spelling spelling_of(std::string_view name)
{
    const std::string lower = lower_case(name);
    const size_t digits = lower.find_last_not_of("0123456789") + 1;
    Spelling spelling{.number = to_number<uint32_t>(lower.substr(digits))};
    for (const std::string_view part : split(std::string_view{lower}.substr(0, digits), "-_ ")) {
        spelling.family = spelling.kind.empty() ? part : spelling.family;
        spelling.kind += part;
    }
    return spelling;
}

/// Whether `name` is `ending`, or has that as its last words.
bool ends_with_words(std::string_view name, const std::string &ending)
{
    name = trim(name);
    if (ending.empty() || name.size() < ending.size())
        return false;
    const size_t start = name.size() - ending.size();
    return (start == 0 || name[start - 1] == ' ') && equal_ignoring_case(name.substr(start), ending);
}

} // namespace

std::optional<std::string> find_connector_name(std::string_view name,
                                               const std::vector<std::string> &connectors)
{
    name = trim(name);
    if (const size_t dash = name.find('-'); equal_ignoring_case(name.substr(0, 4), "card") &&
                                            dash != std::string_view::npos &&
                                            to_number<int>(name.substr(4, dash - 4)))
        name.remove_prefix(dash + 1);
    for (const std::string &connector : connectors) {
        if (equal_ignoring_case(name, connector))
            return connector;
    }

    Spelling wanted = spelling_of(name);
    // The Xorg drivers of AMD and NVIDIA count from 0, each in an order of its own, and only AMD's say
    // DisplayPort.
    const bool counts_from_zero = wanted.number == 0U || wanted.kind == "displayport";
    if (counts_from_zero && wanted.number > 0U)
        return std::nullopt;
    if (wanted.kind == "displayport")
        wanted.kind = "dp";
    std::vector<std::string> fitting;
    for (const std::string &connector : connectors) {
        const Spelling own = spelling_of(connector);
        if ((wanted.kind == own.kind || wanted.kind == own.family) &&
            (counts_from_zero || !wanted.number || wanted.number == own.number))
            fitting.push_back(connector);
    }
    return fitting.size() == 1 ? std::optional{fitting[0]} : std::nullopt;
}

bool names_unit(std::string_view name, const EdidIdentity &monitor)
{
    if (monitor.serial.empty())
        return false;
    // A serial that is only a number is printed in hex by wlroots.
    const auto number = to_number<uint32_t>(monitor.serial);
    return equal_ignoring_case(trim(name), monitor.serial) ||
           ends_with_words(name, monitor.name + " " + monitor.serial) ||
           (number && ends_with_words(name, fmt::format("{} 0x{:08x}", monitor.name, *number)));
}

bool names_model(std::string_view name, const EdidIdentity &monitor)
{
    const auto path = split(trim(name), "\\#?");
    const bool is_device_id = path.size() > 1 && (equal_ignoring_case(path[0], "MONITOR") ||
                                                  equal_ignoring_case(path[0], "DISPLAY"));
    if (!monitor.pnp_id.empty() && equal_ignoring_case(is_device_id ? path[1] : trim(name), monitor.pnp_id))
        return true;
    return !monitor.name.empty() && (equal_ignoring_case(trim(name), monitor.name) ||
                                     ends_with_words(name, monitor.name + " Unknown"));
}

} // namespace winekms
