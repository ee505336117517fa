// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/display_modes.hpp"

#include <map>

namespace winekms {

/// Size, rate (negated) and whether the timing is interlaced: the order of the list.
using Slot = std::tuple<Size, int, bool>;

Slot slot_of(const DisplayMode &mode);

/// Several timings can share a size and an integer rate. Keeps the best timing for each such slot.
class ModeSlots {
public:
    enum class Origin { modeline, preferred, other };

    void add(DisplayMode mode, Origin origin);
    /// Gives each modeline that has lost its slot to another modeline the nearest free rate of its size.
    void place_displaced_modelines();
    std::vector<DisplayMode> modes() const;

private:
    struct Entry {
        std::tuple<bool, bool, bool, Origin, double> cost;
        DisplayMode mode;
        Origin origin;
    };

    bool is_shown(const Slot &slot) const;
    bool is_free(Size size, int hz) const;
    void consider(const DisplayMode &mode, Origin origin, bool stand_in);

    std::map<Slot, Entry> best_;
    std::vector<DisplayMode> modelines_;
};

} // namespace winekms
