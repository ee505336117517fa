// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/zoom.hpp"
#include "devices/record.hpp"

namespace winekms {

/// Converts between desktop pixels and a program's.
///
/// A program's `dpi` is the fixed DPI that it draws for on every monitor, or 0 if it follows each monitor's
/// DPI and so counts in desktop pixels. As on Windows, a program with a fixed DPI sees a dense monitor at its
/// true corner, and smaller than it is. Its positions there thus lie within the true monitor, which is the
/// only one that Wine knows of.
class DpiMap {
public:
    struct Monitor {
        Rect rect; ///< on the desktop
        int32_t dpi = default_dpi;
        int32_t prefix_dpi = default_dpi;

        bool operator==(const Monitor &) const = default;
        /// From a program's pixels to the desktop's. Nothing is made smaller than at the prefix's DPI: it
        /// would reach beyond the true monitor, where wineserver does not let the pointer go.
        Zoom zoom(int program_dpi) const
        {
            return program_dpi ? Zoom{program_dpi, std::max(dpi, prefix_dpi)} : Zoom{};
        }
        /// The part of zoom() that is winekms's. Wine itself takes an unaware program to the prefix's DPI.
        Zoom enlargement() const { return zoom(prefix_dpi); }
        /// The monitor's corner, in a program's pixels.
        Point corner(int program_dpi) const;
        /// The whole monitor, likewise.
        Rect seen(int program_dpi) const { return from_desktop(rect, program_dpi); }

        /// These two give a rectangle the same size wherever it lies.
        Rect to_desktop(const Rect &own, int program_dpi) const;
        Rect from_desktop(const Rect &desktop, int program_dpi) const;
        /// The program's pixel that shows at a pixel of the desktop.
        Point from_desktop(Point point, int program_dpi) const;
        /// Zooms about the monitor's corner, in the units that Wine has for a program with this DPI.
        Rect zoomed(const Rect &own, int program_dpi, Zoom by) const;
    };

    /// A map that changes nothing for a `dpi` of 0 or 96.
    DpiMap() = default;
    /// While a program has given a monitor another size, the monitor has the prefix's DPI: a game expects
    /// every pixel of the mode that it asked for.
    DpiMap(const Records &records, int prefix_dpi);

    bool operator==(const DpiMap &) const = default;
    /// The primary is first.
    const std::vector<Monitor> &monitors() const { return monitors_; }
    /// Whether any monitor's DPI is not the prefix's.
    bool dpis_differ() const;
    /// Whether any monitor's DPI is above the prefix's.
    bool enlarges() const { return !is_plain(monitors_.front().prefix_dpi); }
    /// Whether the pixels of a program with this `dpi` are desktop pixels on every monitor.
    bool is_plain(int dpi) const;
    /// The virtual screen.
    Rect bounds(int dpi) const;

    /// The monitor that has most of a rectangle, or else is nearest to it.
    const Monitor &on_desktop(const Rect &rect) const { return in_program(rect, 0); }
    const Monitor &on_desktop(Point point) const { return on_desktop(Rect::at(point, {})); }
    const Monitor &in_program(const Rect &own, int dpi) const;
    /// The one that Wine takes, which knows only the true monitors.
    const Monitor &in_wine(const Rect &own, int dpi) const;

    Rect to_desktop(const Rect &own, int dpi) const { return in_program(own, dpi).to_desktop(own, dpi); }
    Point to_desktop(Point own, int dpi) const { return to_desktop(Rect::at(own, {}), dpi).origin(); }
    Point from_desktop(Point point, int dpi) const { return on_desktop(point).from_desktop(point, dpi); }

private:
    std::vector<Monitor> monitors_{Monitor{}};
};

/// What WM_DPICHANGED suggests for a window on `monitor`: the new size, with `anchor` at the same spot of the
/// window, and moved if need be so that most of the window stays on the monitor. All coordinates are desktop
/// pixels.
Rect suggested_rect(const Rect &window, Size size, Point anchor, const Rect &monitor);

/// A maximised window for the monitor that its program sees, if Wine has sized it for the true one.
Rect fit_maximized(const Rect &window, const DpiMap &dpis, int dpi);
/// A menu that Wine has kept within the true monitor, moved into the one that its program sees.
/// `parent` is the menu that it opens from.
Rect fit_menu(const Rect &menu, std::optional<Rect> parent, const DpiMap &dpis, int dpi);
/// Where a menu goes that is to be enlarged about its own corner, beside the one that it opens from; both are
/// at the prefix's DPI. Nothing if it should not be enlarged.
std::optional<Rect> enlarged_menu(const Rect &menu, std::optional<Rect> parent, const DpiMap &dpis);

/// For a monitor of less than the prefix's DPI.
std::string low_dpi_warning(const std::string &connector, int dpi, int prefix_dpi);

} // namespace winekms
