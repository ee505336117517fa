// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "client/client_layer.hpp"
#include "driver.hpp"

namespace winekms {

/// The connection that Mesa presents on. It is separate from server(): Mesa's threads read from it, and a
/// thread that Wine kills at exit would leave every other reader waiting.
const Connection &mesa_connection();

/// A surface for Mesa that follows one window's client area, as far as that is visible within its top-level
/// window. The window may be another process's.
class View {
public:
    static std::shared_ptr<View> open(HWND window);

    explicit View(HWND window);

    HWND window() const { return window_; }
    wl_surface *surface() const { return layer_.surface(); }
    /// The size of the client area, as update() last saw it.
    Size size() const;

    /// Where the client area's pixels lie in the top-level window's picture.
    PictureFrame frame() const;
    /// The parts of the client area that show, in its own pixels.
    std::vector<Rect> visible_parts() const;
    /// The parts over which GDI has drawn since the last frame or the last call. It waits for the server.
    std::vector<Rect> take_overdrawn() const;

    void update();
    /// Before each frame. Changes that other processes make are noticed only here.
    void update_if_due();
    /// Whether the program has asked for no vertical sync. Mesa's next swap sends it.
    void set_tearing(bool wanted);
    /// Blocks until the monitor has begun this many more frames.
    void wait_for_frames(int count) const;

private:
    struct Placement {
        PictureFrame frame;
        Size size;                 ///< in the window's own pixels
        std::vector<Rect> visible; ///< likewise

        bool operator==(const Placement &) const = default;
    };

    static std::optional<Placement> find_placement(HWND window);
    /// Copies the last frame into the window's canvas, where it outlasts the view.
    void leave_picture() const;

    HWND window_;
    mutable std::mutex mutex_;
    ClientLayer layer_;
    Placement placement_;
    Clock::time_point updated_;
};

/// Updates the views in the same top-level window as one that has moved or changed.
void update_views(HWND changed);

} // namespace winekms
