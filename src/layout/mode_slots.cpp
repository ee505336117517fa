// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/mode_slots.hpp"

#include <algorithm>
#include <cmath>

namespace winekms {

Slot slot_of(const DisplayMode &mode)
{
    return {mode.size, -mode.hz, mode.timing.interlaced()};
}

void ModeSlots::add(DisplayMode mode, Origin origin)
{
    if (origin == Origin::modeline)
        modelines_.push_back(mode);
    const bool ntsc = mode.timing.is_ntsc_rate();
    consider(mode, origin, ntsc);
    if (ntsc) {
        mode.hz--;
        consider(mode, origin, false);
    }
}

void ModeSlots::place_displaced_modelines()
{
    for (DisplayMode mode : modelines_) {
        if (std::ranges::any_of(best_,
                                [&](const auto &slot) { return slot.second.mode.timing == mode.timing; }))
            continue;
        // Tries the rates on both sides in turn, the nearer first. To Win32, 0 and 1 are not rates.
        for (int step = mode.timing.rate() < mode.hz ? -1 : 1;
             mode.hz < lowest_rate || !is_free(mode.size, mode.hz); step = step < 0 ? 1 - step : -1 - step)
            mode.hz += step;
        consider(mode, Origin::modeline, false);
    }
}

std::vector<DisplayMode> ModeSlots::modes() const
{
    std::vector<DisplayMode> all;
    for (const auto &[slot, entry] : best_) {
        if (!is_shown(slot))
            continue;
        DisplayMode &mode = all.emplace_back(entry.mode);
        mode.interlaced = mode.timing.interlaced() && is_shown({mode.size, -mode.hz, false});
    }
    return all;
}

/// An interlaced modeline displaces the monitor's progressive mode too: the kernel guesses 640x480 for a
/// monitor without an EDID, and a 15 kHz CRT must never get that mode.
bool ModeSlots::is_shown(const Slot &slot) const
{
    const auto entry = best_.find(slot);
    const auto fields = best_.find({std::get<Size>(slot), std::get<int>(slot), true});
    return entry != best_.end() && (entry->second.origin == Origin::modeline || fields == best_.end() ||
                                    fields->second.origin != Origin::modeline);
}

bool ModeSlots::is_free(Size size, int hz) const
{
    return !best_.contains({size, -hz, false}) && !best_.contains({size, -hz, true});
}

/// A 59.94 Hz timing is listed as 59 Hz, and also stands in for 60 Hz if no other timing has that rate.
void ModeSlots::consider(const DisplayMode &mode, Origin origin, bool stand_in)
{
    const Entry entry{{origin != Origin::modeline, stand_in, !mode.timing.is_ntsc_rate(), origin,
                       std::abs(mode.timing.rate() - mode.hz)},
                      mode,
                      origin};
    const auto [place, added] = best_.try_emplace(slot_of(mode), entry);
    if (!added && entry.cost < place->second.cost)
        place->second = entry;
}

} // namespace winekms
