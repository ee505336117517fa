#include "window/window.hpp"

#include "desktop/scripting.hpp"
#include "display/power.hpp"
#include "window/stacking.hpp"
#include "window/view.hpp"

namespace winekms {
namespace {

std::shared_ptr<Window> find_window(HWND handle)
{
    return process().windows.get(handle, &WindowRecord::top_level);
}

void remove_from_screen(std::shared_ptr<Window> window)
{
    if (!window)
        return;
    window->update({}, SWP_HIDEWINDOW); // a surface may still hold it
    window.reset();
    server().flush();
}

void window_destroyed(HWND window)
{
    quietly([&] {
        auto top_level = process().windows.take(window).top_level;
        remove_from_screen(std::move(top_level));
    });
}

/// Runs on a thread that Wine has finished with.
void abandon_windows(DWORD thread)
{
    std::vector<WindowRecord> left = process().windows.take_all_of(thread);
    if (left.empty())
        return;
    for (const WindowRecord &record : left)
        record.top_level->abandon();
    left.clear();
    winekms_server_windows_lost(server().server());
    wl_display_flush(server().display());
}

std::optional<std::vector<Rect>> window_shape(HWND window)
{
    const GdiObject region{NtGdiCreateRectRgn(0, 0, 0, 0)};
    if (NtUserGetWindowRgnEx(window, region.get(), 0) == ERROR)
        return std::nullopt;
    std::vector<Rect> rects = region_rects(region.get());
    std::ranges::transform(rects, rects.begin(), window_zoom(window));
    return rects;
}

/// Nothing for a layered window whose pixels are UpdateLayeredWindow's, or are yet to come.
std::optional<uint8_t> constant_opacity(HWND window)
{
    if (!(NtUserGetWindowLongW(window, GWL_EXSTYLE) & WS_EX_LAYERED))
        return 255;
    COLORREF key = 0;
    BYTE alpha = 0;
    DWORD flags = 0;
    if (!NtUserGetLayeredWindowAttributes(window, &key, &alpha, &flags))
        return std::nullopt;
    return flags & LWA_ALPHA ? alpha : 255;
}

bool is_active(HWND window)
{
    GUITHREADINFO info{.cbSize = sizeof(info)};
    return NtUserGetGUIThreadInfo(NtUserGetWindowThread(window, nullptr), &info) && info.hwndActive == window;
}

LRESULT window_message(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    quietly([&] {
        if (message == raise_message && NtUserGetForegroundWindow() == window)
            raise_window(window);
        if (message == light_caption_message && NtUserGetForegroundWindow() == window)
            NtUserMessageCall(window, WM_NCACTIVATE, TRUE, 0, nullptr, NtUserSendMessage, FALSE);
        if (message == execution_state_message)
            report_execution_state();
        if (message == queue_message)
            report_queue(window);
        if (message == relocate_message) {
            in_screen_pixels([&] {
                NtUserSetWindowPos(window, nullptr, static_cast<int16_t>(LOWORD(wparam)),
                                   static_cast<int16_t>(HIWORD(wparam)), LOWORD(lparam), HIWORD(lparam),
                                   SWP_NOZORDER | SWP_NOACTIVATE);
            });
        }
    });
    return 0;
}

} // namespace

std::shared_ptr<Window> Window::of(HWND handle)
{
    const auto found = find_window(handle);
    return found ? found : process().windows.add_top_level(handle, std::make_shared<Window>(handle));
}

Window::Window(HWND handle)
    : handle_(handle),
      thread_(NtUserGetWindowThread(handle, nullptr)),
      layer_(server(), window_id(handle), false),
      swapchain_(server(), layer_.surface())
{
}

uint32_t Window::new_source(Point offset)
{
    const std::lock_guard lock{mutex_};
    offset_ = offset;
    return ++source_;
}

void Window::present(uint32_t source, const uint32_t *pixels, Size size, const Rect &dirty,
                     const Transparency &transparency)
{
    const std::lock_guard lock{mutex_};
    if (source != source_)
        return;
    per_pixel_ = transparency.per_pixel;
    if (per_pixel_)
        layer_.set_opacity(255);
    layer_.set_content_offset(offset_);
    swapchain_.present(pixels, size, dirty, transparency);
}

bool Window::keeps_pixels()
{
    const bool layered = !constant_opacity(handle_);
    const std::lock_guard lock{mutex_};
    return per_pixel_ && layered;
}

void Window::update(const Rect &rect, UINT swp_flags)
{
    // win32u is asked before the lock is taken: it calls present() with locks of its own held.
    const bool visible =
        !(swp_flags & SWP_HIDEWINDOW) && NtUserGetWindowLongW(handle_, GWL_STYLE) & WS_VISIBLE;
    const bool appears = visible && !visible_;
    const bool reshaped = appears || (visible && swp_flags & SWP_FRAMECHANGED);
    const auto shape = reshaped ? window_shape(handle_) : std::nullopt;
    const auto opacity = constant_opacity(handle_);
    if (appears || !(swp_flags & (SWP_NOZORDER | SWP_HIDEWINDOW)))
        report_stacking();
    // One that was activated while hidden was told to look inactive, and Wine never takes that back.
    if (appears && is_active(handle_))
        NtUserPostMessage(handle_, light_caption_message, 0, 0);

    const std::lock_guard lock{mutex_};
    visible_ = visible;
    per_pixel_ &= !opacity;
    TRACE("window %p is %s\n", handle_, visible ? traced(rect) : "hidden");
    layer_.place(visible ? rect : Rect{});
    layer_.set_opacity(opacity.value_or(per_pixel_ ? 255 : 0));
    if (reshaped)
        layer_.set_shape(shape);
    if (!visible && !per_pixel_)
        swapchain_.clear();
    server().flush();
}

void Window::report_queue(const QueueReport &report)
{
    const std::lock_guard lock{mutex_};
    layer_.report_queue(report);
    server().flush();
}

void Window::abandon()
{
    const std::lock_guard lock{mutex_};
    layer_.place({});
    swapchain_.clear();
}

void watch_this_thread()
{
    static const pthread_key_t key = [] {
        pthread_key_t made{};
        pthread_key_create(&made,
                           [](void *thread) { quietly([&] { abandon_windows(HandleToULong(thread)); }); });
        return made;
    }();
    pthread_setspecific(key, ULongToHandle(this_thread_id()));
}

bool is_top_level(HWND window)
{
    return NtUserGetAncestor(window, GA_PARENT) == NtUserGetDesktopWindow();
}

void window_pos_changed(HWND window, const Rect &rect, UINT swp_flags)
{
    if (!is_top_level(window))
        remove_from_screen(process().windows.set(window, &WindowRecord::top_level, nullptr));
    else if (find_window(window) || NtUserGetWindowLongW(window, GWL_STYLE) & WS_VISIBLE)
        Window::of(window)->update(rect, swp_flags);
    update_views(window);
}

std::vector<Rect> region_rects(HRGN region)
{
    const DWORD bytes = NtGdiGetRegionData(region, 0, nullptr);
    std::vector<RECT> storage(bytes / sizeof(RECT) + 1);
    auto *data = reinterpret_cast<RGNDATA *>(storage.data());
    std::vector<Rect> rects;
    if (bytes && NtGdiGetRegionData(region, bytes, data)) {
        for (const RECT &rect : std::span{reinterpret_cast<const RECT *>(data->Buffer), data->rdh.nCount})
            rects.push_back(from_win32(rect));
    }
    return rects;
}

BITMAPINFO bitmap_info(Size size)
{
    return {.bmiHeader = {.biSize = sizeof(BITMAPINFOHEADER),
                          .biWidth = size.width,
                          .biHeight = -size.height,
                          .biPlanes = 1,
                          .biBitCount = 32,
                          .biCompression = BI_RGB,
                          .biSizeImage = static_cast<DWORD>(size.area() * 4)}};
}

void add_window_entries(user_driver_funcs &funcs)
{
    funcs.pDestroyWindow = window_destroyed;
    funcs.pWindowMessage = window_message;
    funcs.pSetFocus = [](HWND window) {
        NtUserPostMessage(NtUserGetAncestor(window, GA_ROOT), raise_message, 0, 0);
    };
    // There is no task bar, so a minimised window stays in view as a title bar, to be clicked.
    funcs.pShowWindow = [](HWND, INT, RECT *, UINT swp_flags) { return swp_flags; };
}

} // namespace winekms
