// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/link.hpp"

#include <algorithm>
#include <array>

namespace winekms {
namespace {

/// amdgpu, radeon and nouveau have "underscan"; vc4 and television encoders have margins.
LinkValues underscan_values(Point border, const Properties &connector)
{
    const auto x = static_cast<uint64_t>(border.x);
    const auto y = static_cast<uint64_t>(border.y);
    if (const auto state = connector.named("underscan", border == Point{} ? "off" : "on"))
        return {{"underscan", *state}, {"underscan hborder", x}, {"underscan vborder", y}};
    return {{"left margin", x}, {"right margin", x}, {"top margin", y}, {"bottom margin", y}};
}

} // namespace

LinkPlan plan_link(const LinkConfig &config, const Properties &connector)
{
    LinkPlan plan;
    const auto add = [&](std::string_view key, LinkValues values) {
        const auto is_accepted = [&](const auto &entry) {
            return connector.accepts(entry.first, entry.second);
        };
        if (std::ranges::all_of(values, is_accepted))
            plan.values.merge(values);
        else
            plan.lacking.push_back(key);
    };
    if (config.broadcast_rgb) {
        constexpr std::array ranges{"Automatic", "Full", "Limited 16:235"};
        const auto range =
            connector.named("Broadcast RGB", ranges.at(static_cast<size_t>(*config.broadcast_rgb)));
        add("broadcast_rgb", {{"Broadcast RGB", range.value_or(UINT64_MAX)}});
    }
    if (config.underscan)
        add("underscan", underscan_values(*config.underscan, connector));
    if (config.max_bpc)
        add("max_bpc", {{"max bpc", *config.max_bpc}});
    return plan;
}

} // namespace winekms
