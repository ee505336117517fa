// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

namespace winekms {

/// A size and rate that a program may ask for, and the timing that delivers it.
struct DisplayMode {
    Size size; ///< as the upright monitor shows it, before any rotation by the user
    int hz = 0;
    bool interlaced = false; ///< set only if the same size and rate also exist as a progressive mode
    bool scaled = false;     ///< the monitor lacks this size
    Mode timing;
    Size tiles{1, 1}; ///< how many connectors across and down each show `timing`
    /// The size of the monitor's own mode that a program has chosen to show this one on; else empty.
    Size signal;

    bool operator==(const DisplayMode &) const = default;
    /// The pixels of all tiles together, as they are scanned out.
    Size scanout() const { return {timing.hdisplay * tiles.width, timing.vdisplay * tiles.height}; }
};

/// All the display modes of one monitor.
struct DisplayModeList {
    std::vector<DisplayMode> modes;     ///< by rising width and height, falling rate, progressive first
    std::vector<DisplayMode> crosswise; ///< scaled modes with width and height swapped; not listed
    size_t preferred = 0;
    bool dropped_unusable = false;
};

struct DisplayModeSource {
    std::vector<Mode> modes;
    size_t preferred = 0;
    std::vector<Mode> modelines;        ///< the user's own, which win over the monitor's
    std::vector<Size> sizes;            ///< further sizes to scale, even if they must shrink
    std::optional<ModeSpec> configured; ///< scaled sizes take its timing
    bool modes_are_guesses = false;     ///< the kernel guessed `modes`, for lack of an EDID
    bool stretches = false;             ///< scaled sizes fill the screen, whatever their shape
    int panel_rotation = 0;
    Size max_size;            ///< of a framebuffer; empty for no limit
    std::optional<Tile> tile; ///< where modes of the tile's size are shown on all tiles together
};

DisplayModeList make_display_modes(const DisplayModeSource &source);

/// Whether old games take this size for granted, so that it is scaled onto monitors that lack it.
bool is_classic_size(Size size);

/// The mode of this size and rate, or null. Without a rate, the mode whose rate is nearest the preferred
/// mode's.
const DisplayMode *find_display_mode(const DisplayModeList &list, Size size, std::optional<double> rate,
                                     bool interlaced = false);
/// The mode of this size whose rate is nearest `hz`, or null.
const DisplayMode *find_nearest_rate(const DisplayModeList &list, Size size, int hz, bool interlaced = false);
/// Like find_display_mode(), but searches `list.crosswise` and accepts the nearest rate.
const DisplayMode *find_crosswise(const DisplayModeList &list, Size size, std::optional<double> rate);

} // namespace winekms
