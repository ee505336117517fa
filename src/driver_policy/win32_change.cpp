// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/win32_change.hpp"

namespace winekms {

namespace {

/// The index of the display that is to be the primary, and whether win32u pushed it away from the origin.
std::pair<size_t, bool> wanted_primary(const std::vector<WantedDisplay> &displays, bool set_primary)
{
    const auto first = [&](const auto &condition) -> size_t {
        return std::ranges::find_if(displays, condition) - displays.begin();
    };
    const size_t at_origin =
        first([](const WantedDisplay &d) { return d.setting && d.setting->rect.origin() == Point{}; });
    const size_t changed = first([](const WantedDisplay &d) {
        return d.setting && (!d.record->current || d.setting->rect != d.record->current->rect);
    });
    if (set_primary && at_origin == 0 && changed > 0 && changed < displays.size())
        return {changed, true};
    return {at_origin, false};
}

/// When a display grows into its neighbour, win32u moves the neighbour the shortest way out, which may be
/// round the corner. Windows keeps the neighbour on the same side.
bool pushed_round_a_corner(const std::vector<WantedDisplay> &displays)
{
    const auto pushes = [](const WantedDisplay &grown, const WantedDisplay &other) {
        if (!grown.setting || !grown.record->current || !other.setting || !other.record->current)
            return false;
        const Rect &was = grown.record->current->rect;
        const Rect &from = other.record->current->rect;
        const Rect &to = other.setting->rect;
        return grown.setting->rect.origin() == was.origin() && grown.setting->rect.overlaps(from) &&
               to.size() == from.size() &&
               ((from.x == was.right() && to.x == from.x) || (from.y == was.bottom() && to.y == from.y));
    };
    return std::ranges::any_of(displays, [&](const WantedDisplay &grown) {
        return std::ranges::any_of(displays,
                                   [&](const WantedDisplay &other) { return pushes(grown, other); });
    });
}

} // namespace

Change change_from_wine(const std::vector<WantedDisplay> &displays, Change::Lifetime lifetime,
                        bool set_primary)
{
    const bool keeps_sides = pushed_round_a_corner(displays);
    const auto [primary, pushed_aside] = wanted_primary(displays, set_primary && !keeps_sides);
    // A new primary renames the displays, after which Wine's registry settings would apply to the wrong
    // display.
    const bool renames = primary > 0 && primary < displays.size();
    Change change{
        .lifetime = renames && lifetime == Change::Lifetime::dynamic ? Change::Lifetime::saved : lifetime,
        .is_temporary_in_virtual_desktop = true,
        .restates_layout = true,
        .keeps_mirrors = true, // win32u moves overlapping monitors apart
        .allows_crosswise = true,
        .wine_notifies = true,
        .warns_of_refusal = true, // ChangeDisplaySettings returns only a code
    };
    for (size_t i = 0; i < displays.size(); i++) {
        const auto &[record, setting] = displays[i];
        if (record->connector.empty())
            continue;
        Request &request =
            change.requests.emplace_back(Request{.output = record->connector, .lit = setting.has_value()});
        if (!setting)
            continue;
        request.size = setting->rect.size().rotated(setting->rotation);
        request.rate = setting->hz > 1 ? std::optional<double>{setting->hz} : std::nullopt;
        request.interlaced = setting->interlaced;
        request.bpp = setting->bpp;
        request.rotation = setting->rotation;
        request.primary = i == primary;
        if (!keeps_sides && (!request.primary || !pushed_aside))
            request.position = setting->rect.origin();
    }
    return change;
}

} // namespace winekms
