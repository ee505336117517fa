// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display/adapters.hpp"
#include "gdi/gdi.hpp"

namespace winekms {

/// The driver's link in the chain of each device context on the display.
///
/// It passes drawing on to win32u's DIB driver where the window has a surface in this
/// process and no 3D content in the way. All other drawing is "direct": it goes through the server, to the
/// window's picture or the screen's.
struct DisplayDc : gdi_physdev {
    static DisplayDc &of(PHYSDEV link) { return *static_cast<DisplayDc *>(link); }

    /// The monitor that CreateDC named, or the primary.
    const Record &monitor(const Adapters &adapters) const { return adapters.named(device.c_str()).record(); }
    bool is_direct();
    PictureFrame frame() const;
    /// Where the DC may draw, in its own pixels.
    GdiObject clip_region() const;
    const gdi_dc_funcs &dib_driver() const;

    PHYSDEV *chain;
    std::u16string device;
    bool has_surface = false;
    std::optional<PictureFrame> window_frame; ///< for a DC from GetDC
    std::weak_ptr<Window> top_level;          ///< likewise, if it is this process's
    std::shared_ptr<Drawable> pbuffer;        ///< for a DC from wglGetPbufferDCARB
    int pbuffer_format = 0;
    bool reads_screen = true;
    bool only_moves_bits = false; ///< win32u's own DC, for a window that has moved or got another surface
    bool is_sketching = false;    ///< a Sketch's DIB driver is the next link
    RECT *bounds = nullptr;       ///< while the program has asked for SetBoundsRect

    std::optional<uint32_t> views_serial; ///< for which `meets_view` holds
    bool meets_view = false;
    PHYSDEV *newest_memory_chain = nullptr; ///< of the last DC made compatible with this DC
};

// On Wine 8 an entry point has Windows' calling convention, in which GCC's code for a thread_local clobbers
// registers. So no GDI entry point may use a thread_local.
void add_gdi_entries(user_driver_funcs &funcs);
// The parts of a DisplayDc's table.
void add_drawing_entries(gdi_dc_funcs &funcs);
void add_color_entries(gdi_dc_funcs &funcs);
void add_caps_entries(gdi_dc_funcs &funcs);

/// For CreateCompatibleDC(NULL).
void add_memory_dc_entry(gdi_dc_funcs &funcs);
/// Makes a new memory DC describe the monitor that `device` names.
BOOL join_memory_dc(PHYSDEV *chain, const std::u16string &device);

} // namespace winekms
