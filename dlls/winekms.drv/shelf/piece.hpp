// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "client/client_layer.hpp"
#include "client/swapchain.hpp"
#include "driver.hpp"

namespace winekms {

/// A button, an icon or a label, which the server puts along the bottom of the screen. It is no window, so no
/// program can see it.
class ShelfPiece {
public:
    ShelfPiece(uint32_t id, LayerRole role);

    void show(const SharedPixels &picture);

private:
    ClientLayer layer_;
    Swapchain swapchain_;
};

// These functions draw for the prefix's DPI. They call win32u, so they take the user lock.

/// A window's icon and title. A lit button has the colours of an active caption.
SharedPixels draw_button(HWND window, bool is_lit);
SharedPixels draw_tray_icon(HICON icon);
/// Long lines are broken. The title is bold, and may be empty.
SharedPixels draw_label(std::u16string_view title, std::u16string_view text);

} // namespace winekms
