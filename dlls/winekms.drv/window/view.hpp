#pragma once

#include "client/client_layer.hpp"
#include "driver.hpp"

namespace winekms {

/// The connection that Mesa presents on. It is not server(): Mesa's threads read from it, and one that Wine
/// kills at exit would leave every other reader waiting.
const Connection &mesa_connection();

/// A surface for Mesa that follows one window's client area, as far as that is visible within its top-level
/// window. The window may be another process's.
class View {
public:
    static std::shared_ptr<View> open(HWND window);

    explicit View(HWND window);

    HWND window() const { return window_; }
    wl_surface *surface() const { return layer_.surface(); }
    /// Of the client area, as update() last saw it.
    Size size() const;

    void update();
    /// Before each frame. Changes that other processes make are noticed only here.
    void update_if_due();
    /// Whether the program has asked for no vertical sync. Mesa's next swap sends it.
    void set_tearing(bool wanted);
    /// Blocks until the monitor has begun this many more frames.
    void wait_for_frames(int count) const;

private:
    HWND window_;
    mutable std::mutex mutex_;
    ClientLayer layer_;
    Size size_;
    Clock::time_point updated_;
};

/// Updates the views in the same top-level window as one that has moved or changed.
void update_views(HWND changed);

} // namespace winekms
