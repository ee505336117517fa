// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/mode_list.hpp"

#include "base/lookup.hpp"

namespace winekms {
namespace {

/// The higher the result, the sooner the mode is dropped from a list that is too long; 0 for never.
int expendability(const ListedMode &mode, const DisplayModeList &list, const std::vector<ListedMode> &kept)
{
    const auto is = [&](const DisplayMode *other) { return other && listed(*other) == mode; };
    if (contains(kept, mode))
        return 0;

    // Each size is kept once before any is kept twice, and at 60 Hz if possible, which games take for
    // granted.
    const DisplayMode *at_60 = find_display_mode(list, mode.size, 60);
    if (mode.size == Size{640, 480} && find_by(kept, &ListedMode::size, mode.size))
        return 4;
    if (!is(at_60 ? at_60 : find_display_mode(list, mode.size, std::nullopt)))
        return mode.hz >= 60 && !mode.interlaced ? 4 : 5;
    if (mode.size == Size{640, 480})
        return 0;
    if (mode.size == Size{800, 600} || mode.size == Size{1024, 768})
        return 1;
    return is_classic_size(mode.size) ? 2 : 3;
}

} // namespace

ListedMode listed(const DisplayMode &mode)
{
    // Tiles count as one wide or tall signal with the same rate.
    Mode whole = mode.timing;
    whole.clock *= mode.tiles.area();
    for (uint16_t *across : {&whole.hdisplay, &whole.hsync_start, &whole.hsync_end, &whole.htotal})
        *across *= mode.tiles.width;
    for (uint16_t *down : {&whole.vdisplay, &whole.vsync_start, &whole.vsync_end, &whole.vtotal})
        *down *= mode.tiles.height;
    return {mode.size, mode.hz, mode.interlaced, mode.scaled, false, whole.interlaced() && !mode.interlaced,
            whole};
}

std::vector<ListedMode> list_modes(const DisplayModeList &list, const std::vector<DisplayMode> &in_use,
                                   std::optional<size_t> max_modes)
{
    std::vector<ListedMode> modes(list.modes.size());
    std::ranges::transform(list.modes, modes.begin(), listed);
    std::vector<ListedMode> kept;
    if (!modes.empty())
        kept.push_back(modes[list.preferred]);
    for (const DisplayMode &mode : in_use) {
        const auto same = std::ranges::find_if(modes, [&](const ListedMode &other) {
            return other.size == mode.size && other.hz == mode.hz && other.interlaced == mode.interlaced;
        });
        kept.push_back(same == modes.end() ? listed(mode) : *same);
        // A mirror can show a size that is not in its own list, and any monitor can show a game's portrait
        // size.
        if (same == modes.end()) {
            modes.push_back(kept.back());
            std::ranges::stable_sort(modes, {}, &ListedMode::size);
        }
    }
    if (!max_modes || modes.size() <= *max_modes)
        return modes;

    std::vector<std::tuple<int, int64_t, size_t>> ranking;
    for (size_t i = 0; i < modes.size(); i++)
        ranking.emplace_back(expendability(modes[i], list, kept), -modes[i].size.area(), i);
    std::ranges::sort(ranking);
    for (size_t place = *max_modes; place < ranking.size(); place++)
        modes[std::get<2>(ranking[place])].raw = std::get<0>(ranking[place]) > 0;
    return modes;
}

} // namespace winekms
