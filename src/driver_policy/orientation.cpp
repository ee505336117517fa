// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/orientation.hpp"

#include "base/lookup.hpp"

namespace winekms {
namespace {

Size tall(Size size)
{
    return {std::min(size.width, size.height), std::max(size.width, size.height)};
}

/// The lesser of the two orientations in which a size comes first in win32u's order.
int32_t first_rotation(Size size)
{
    return size == tall(size) ? 0 : 90;
}

/// A decoy in the current orientation would show in every program's list.
int32_t decoy_rotation(const Record &record, Size size)
{
    return first_rotation(size) + (first_rotation(size) == record.rotation ? 180 : 0);
}

/// Whether the size is listed in its tall shape. Then real modes come first in win32u's order for both
/// shapes, and no decoy can precede them.
bool lists_tall(const Record &record, Size size, int32_t hz)
{
    return std::ranges::any_of(record.modes, [&](const ListedMode &mode) {
        return !mode.raw && mode.size == tall(size) && (mode.hz == hz || hz == no_rate_hz);
    });
}

bool has_size_and_rotation(const std::optional<DisplaySetting> &known, const DisplaySetting &chosen)
{
    return known && known->rect.size() == chosen.rect.size() && known->rotation == chosen.rotation;
}

bool names_no_orientation(const Record &record, const DisplaySetting &chosen, bool is_temporary)
{
    const Size size = chosen.rect.size();
    if (chosen.hz == no_rate_hz && chosen.rotation == decoy_rotation(record, size))
        return true;
    if (has_size_and_rotation(record.registry, chosen))
        return false;
    const bool is_tall_listed = lists_tall(record, size, chosen.hz);
    if (record.rotation != 0)
        return is_tall_listed ? chosen.rotation == first_rotation(size)
                              : chosen.rotation % 180 == first_rotation(size);

    // Without decoys, a quarter turn may be a game's 480x640. A program that means to rotate the screen keeps
    // the screen's size, or makes a lasting change. If both shapes are listed, the size alone is no reason to
    // rotate.
    const auto is_listed_upright = [&](const ListedMode &mode) { return !mode.raw && mode.size == size; };
    const bool only_turns = record.registry && record.registry->rect.size().rotated(90) == size;
    return chosen.rotation == 90 &&
           (std::ranges::any_of(record.modes, is_listed_upright) ? size != tall(size)
                                                                 : is_temporary && !only_turns);
}

/// The decoys for requests of this mode's size without a rate: with no orientation, and with each but the
/// current one.
void add_rate_decoys(const Record &record, const ListedMode &mode, std::vector<DisplaySetting> &decoys)
{
    const auto add = [&](Size size, int32_t rotation) {
        const DisplaySetting decoy{Rect::of(size), 32, no_rate_hz, rotation, mode.interlaced};
        if (rotation != record.rotation && !contains(decoys, decoy))
            decoys.push_back(decoy);
    };
    add(mode.size, decoy_rotation(record, mode.size));
    if (record.rotation != 0)
        add(mode.size.rotated(90), decoy_rotation(record, mode.size.rotated(90)));
    for (const int32_t rotation : {0, 90, 180, 270})
        add(mode.size.rotated(rotation), rotation);
}

} // namespace

std::vector<DisplaySetting> decoy_modes(const Record &record)
{
    std::vector<DisplaySetting> decoys;
    for (const ListedMode &mode : record.modes) {
        const auto has_other_rate = [&](const ListedMode &other) {
            return other.size == mode.size && other.hz != mode.hz;
        };
        if (!mode.raw && std::ranges::any_of(record.modes, has_other_rate))
            add_rate_decoys(record, mode, decoys);
        if (record.rotation == 0 || mode.raw || lists_tall(record, mode.size, mode.hz))
            continue;
        for (const Size size : {mode.size, tall(mode.size)})
            decoys.push_back({Rect::of(size), 32, mode.hz, decoy_rotation(record, size), mode.interlaced});
    }
    return decoys;
}

DisplaySetting as_meant(const Record &record, DisplaySetting chosen, bool is_temporary)
{
    if (names_no_orientation(record, chosen, is_temporary))
        chosen.rotation = record.rotation;
    if (chosen.hz == no_rate_hz)
        chosen.hz = 0;
    return chosen;
}

} // namespace winekms
