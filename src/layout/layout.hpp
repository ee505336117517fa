// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "config/config.hpp"
#include "layout/display_modes.hpp"

namespace winekms {

/// One CRTC driving one connector.
struct Pipe {
    std::string connector;
    uint32_t connector_id = 0;
    uint32_t crtc = 0;
    Point offset; ///< of its tile within the screen's scan-out

    bool operator==(const Pipe &) const = default;
};

/// A lit output.
struct Screen {
    std::string name; ///< the output's
    std::string gpu;
    DisplayMode mode;
    int bpp = 32;
    int rotation = 0; ///< the user's: degrees by which the picture turns anticlockwise
    int panel_rotation = 0;
    Reflection reflection = Reflection::none;
    Rect rect; ///< on the desktop; a mirror has the rectangle of the screen that it repeats
    Scaling scaling = Scaling::aspect;
    bool has_chosen_scaling = false; ///< a program has chosen it, and not the config
    bool vrr = false;
    bool tearing = false; ///< whether a full-screen program that asks for no vertical sync may tear
    LinkConfig link;
    std::vector<Pipe> pipes; ///< none for the placeholder
    bool asleep = false;     ///< it gets no signal, but keeps its place; see DisplayManager::shown()

    bool operator==(const Screen &) const = default;
};

/// What is lit, where, in which mode and on which CRTC. There is always a screen; the first is the
/// primary, at (0,0). Each screen touches another, and none overlaps another unless it mirrors it.
struct Layout {
    std::vector<Screen> screens;

    bool operator==(const Layout &) const = default;

    Rect bounds() const
    {
        Rect all;
        for (const Screen &screen : screens)
            all = all | screen.rect;
        return all;
    }
};

} // namespace winekms
