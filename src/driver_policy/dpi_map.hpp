// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/zoom.hpp"
#include "devices/record.hpp"

namespace winekms {

/// Converts between desktop pixels and a program's, as win32u does from Wine 10 on.
///
/// A program's `dpi` is the fixed DPI that it draws for on every monitor, or 0 if it follows each monitor's
/// DPI. win32u scales a monitor's position about the desktop's origin, so for a program with a fixed DPI a
/// high-DPI monitor would slide over its neighbour, and no window could be on it. While such a program runs,
/// the monitors are spread: the high-DPI monitor gets a `shift`, and all programs are told that it lies that
/// much further out.
class DpiMap {
public:
    struct Monitor {
        Rect rect; ///< on the desktop
        int32_t dpi = default_dpi;
        Point shift;

        bool operator==(const Monitor &) const = default;
        /// The zoom from a program's pixels to the desktop's.
        Zoom zoom(int program_dpi) const { return program_dpi ? Zoom{program_dpi, dpi} : Zoom{}; }
        Rect to_desktop(const Rect &own, int program_dpi) const { return zoom(program_dpi)(own) - shift; }
        Rect from_desktop(const Rect &desktop, int program_dpi) const
        {
            return zoom(program_dpi).inverse()(desktop + shift);
        }
    };

    /// A map that changes nothing for a `dpi` of 0 or 96.
    DpiMap() = default;
    /// While a program has given a monitor another size, the monitor has the prefix's DPI: a game expects
    /// every pixel of the mode that it asked for.
    DpiMap(const Records &records, int prefix_dpi, bool is_spread);

    bool operator==(const DpiMap &) const = default;
    const std::vector<Monitor> &monitors() const { return monitors_; }
    /// Whether the pixels of a program with this `dpi` are desktop pixels on every monitor.
    bool is_plain(int dpi) const;

    /// The monitor that has most of a rectangle, or else is nearest to it.
    const Monitor &on_desktop(const Rect &rect) const;
    const Monitor &in_program(const Rect &own, int dpi) const;

    Rect to_desktop(const Rect &own, int dpi) const { return in_program(own, dpi).to_desktop(own, dpi); }
    Point to_desktop(Point own, int dpi) const { return to_desktop(Rect::at(own, {1, 1}), dpi).origin(); }
    Point from_desktop(Point point, int dpi) const;

private:
    std::vector<Monitor> monitors_{Monitor{}};
};

/// What WM_DPICHANGED suggests for a window on `monitor`: its size zoomed around `anchor`, and moved if need
/// be so that most of the window stays on the monitor. All coordinates are desktop pixels.
Rect suggested_rect(const Rect &window, Zoom zoom, Point anchor, const Rect &monitor);

/// For a Wine that has one DPI for all monitors.
std::string one_dpi_warning(const std::string &connector, int prefix_dpi);

} // namespace winekms
