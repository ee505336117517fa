// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "gdi/gdi.hpp"
#include "shelf/piece.hpp"

namespace winekms {

/// Whether a window has a button because it flashes.
enum class Attention { none, dark, lit };

/// One of this process's top-level windows, as the server knows it. Any thread may use it.
class Window {
public:
    /// Made when first asked for.
    static std::shared_ptr<Window> of(HWND handle);

    explicit Window(HWND handle);

    /// Memory for GDI to draw `rect` of the window in. Frames from earlier canvases are ignored from now on.
    std::shared_ptr<const SharedPixels> new_canvas(const Rect &rect);
    void present(const SharedPixels &canvas, const Rect &dirty, const Transparency &transparency);
    /// For each GDI call. win32u presents only when a thread waits for messages, or draws on for 50 ms. So
    /// after another thread's drawing, such as Swing's, this wakes the window's own thread.
    void canvas_used();
    void woken_to_present() { is_wake_due_ = false; }
    /// UpdateLayeredWindow's pixels, which take the canvas's place.
    void present_layered(const uint32_t *pixels, Size size, std::optional<uint32_t> color_key);
    /// UpdateLayeredWindow's constant alpha, if win32u has not already applied it to the pixels.
    void set_layered_opacity(uint8_t opacity);
    /// Whether the window is on the screen. WM_SETREDRAW does not change this, although it clears WS_VISIBLE.
    bool is_shown() const { return visible_; }
    /// Whether the pixels are UpdateLayeredWindow's, which stay while the window is hidden.
    bool keeps_pixels();

    /// Brings place, shape and opacity up to date. `in_wine` is the window's rectangle at the prefix's DPI.
    void update(const Rect &in_wine, UINT swp_flags);

    /// Draws the button of a minimised or flashing window, or takes it away.
    void update_button();
    void set_attention(Attention attention);

    void report_queue(const QueueReport &report);

    DWORD thread() const { return thread_; }
    /// Hides the window without a call to Wine.
    void abandon();

private:
    void drop_canvas();
    void tell_of_focus(bool was_visible, bool was_minimized) const;

    HWND handle_;
    DWORD thread_;
    std::mutex mutex_;
    ClientLayer layer_;
    Swapchain swapchain_;
    std::optional<ShelfPiece> button_;
    std::shared_ptr<const SharedPixels> canvas_;
    Rect canvas_rect_;
    std::atomic<bool> visible_ = false;
    std::atomic<bool> minimized_ = false; ///< only set while the window is visible
    std::atomic<Attention> attention_ = Attention::none;
    std::atomic<bool> is_wake_due_ = false;
    bool lacks_visible_style_ = false;
    bool per_pixel_ = false;
    uint8_t layered_opacity_ = 255;
};

bool is_top_level(HWND window);

/// Gives win32u the caller's reference to `next`, and releases the surface that win32u offered.
inline void replace_surface(window_surface **surface, window_surface *next)
{
    if (window_surface *old = std::exchange(*surface, next))
        window_surface_release(old);
}

/// For the desktop window, whose drawing goes through the server from every process. Always returns TRUE.
inline BOOL drop_surface(window_surface **surface)
{
    replace_surface(surface, nullptr);
    return TRUE;
}

/// Holds a reference in WindowRecord::surface. Null lets go.
void remember_surface(HWND window, window_surface *surface);

/// pWindowPosChanged. `rect` is the window's.
void window_pos_changed(HWND window, const Rect &rect, UINT swp_flags);

/// Has the program paint the whole window again, with its frame and its children.
void repaint(HWND window);

/// For a window that has moved: win32u moves a child's pixels only within a surface of its own process.
void repaint_if_guest(HWND window);

/// Has this thread's windows leave the screen when the thread ends, even by TerminateThread, which Wine
/// reports to no driver.
void watch_this_thread();

void add_window_entries(user_driver_funcs &funcs);

} // namespace winekms
