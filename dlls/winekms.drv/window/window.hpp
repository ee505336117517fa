#pragma once

#include "client/client_layer.hpp"
#include "client/swapchain.hpp"
#include "driver.hpp"

namespace winekms {

/// One of this process's top-level windows, as the server knows it. Any thread may use it.
class Window {
public:
    /// Made when first asked for.
    static std::shared_ptr<Window> of(HWND handle);

    explicit Window(HWND handle);

    /// Starts a new source of pixels, whose corner lies at `offset` in the window. Frames from earlier
    /// sources are ignored from now on.
    uint32_t new_source(Point offset);
    void present(uint32_t source, const uint32_t *pixels, Size size, const Rect &dirty,
                 const Transparency &transparency);
    /// Whether the pixels are UpdateLayeredWindow's, which stay while the window is hidden.
    bool keeps_pixels();

    /// Brings place, shape and opacity up to date.
    void update(const Rect &rect, UINT swp_flags);

    void report_queue(const QueueReport &report);

    DWORD thread() const { return thread_; }
    /// Hides it without a call to Wine.
    void abandon();

private:
    HWND handle_;
    DWORD thread_;
    std::mutex mutex_;
    ClientLayer layer_;
    Swapchain swapchain_;
    uint32_t source_ = 0;
    Point offset_;
    std::atomic<bool> visible_ = false;
    bool per_pixel_ = false;
};

bool is_top_level(HWND window);

/// pWindowPosChanged. `rect` is the window's.
void window_pos_changed(HWND window, const Rect &rect, UINT swp_flags);

/// Has this thread's windows leave the screen when it ends, even by TerminateThread, of which Wine tells no
/// driver.
void watch_this_thread();

/// The rectangles of a GDI region.
std::vector<Rect> region_rects(HRGN region);

/// Top-down, 32 bits a pixel: the only format of pixels here.
BITMAPINFO bitmap_info(Size size);

using GdiObject = Owned<void, NtGdiDeleteObjectApp>;

void add_window_entries(user_driver_funcs &funcs);

} // namespace winekms
