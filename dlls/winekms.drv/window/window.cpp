// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/window.hpp"

#include "desktop/virtual_desktop.hpp"
#include "display/dpi.hpp"
#include "window/flash.hpp"
#include "window/focus.hpp"
#include "window/following.hpp"
#include "window/messages.hpp"
#include "window/placement.hpp"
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
    window->update({}, SWP_HIDEWINDOW); // a surface may still hold the Window
    window.reset();
    server().flush();
}

void window_destroyed(HWND window)
{
    log_errors([&] {
        auto top_level = process().windows.take(window).top_level;
        remove_from_screen(std::move(top_level));
    });
}

/// Runs on a thread that Wine has finished with.
void abandon_windows(DWORD thread)
{
    std::vector<WindowRecord> left = process().windows.take_all_of(thread);
    for (const WindowRecord &record : left)
        record.top_level->abandon();
    if (!std::exchange(left, {}).empty())
        server().send(winekms_shell_windows_lost, 0);
    report_thread({thread, ThreadReport::Kind::ended});
    wl_display_flush(server().display());
}

std::optional<std::vector<Rect>> window_shape(HWND window)
{
    const GdiObject region{NtGdiCreateRectRgn(0, 0, 0, 0)};
    if (NtUserGetWindowRgnEx(window, region.get(), 0) == ERROR)
        return std::nullopt;
    std::vector<Rect> rects = region_rects(region.get());
    std::ranges::transform(rects, rects.begin(), wines_zoom(window));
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

} // namespace

std::shared_ptr<Window> Window::of(HWND handle)
{
    const auto found = find_window(handle);
    return found ? found : process().windows.add_top_level(handle, std::make_shared<Window>(handle));
}

Window::Window(HWND handle)
    : handle_(handle),
      thread_(NtUserGetWindowThread(handle, nullptr)),
      layer_(server(), window_id(handle), LayerRole::window),
      swapchain_(server(), layer_.surface())
{
}

std::shared_ptr<const SharedPixels> Window::new_canvas(const Rect &rect)
{
    const std::lock_guard lock{mutex_};
    // Wine 10 takes the surface from a window without WS_VISIBLE, and does not repaint the window when it
    // returns the surface.
    if (canvas_ && lacks_visible_style_ && rect == canvas_rect_)
        return canvas_;
    const auto fresh = std::make_shared<SharedPixels>(rect.size());
    layer_.set_canvas(fresh.get(), rect.origin());
    server().flush(); // before wineserver has other processes paint their child windows
    fresh->close_file();
    canvas_ = fresh;
    canvas_rect_ = rect;
    return canvas_;
}

void Window::drop_canvas()
{
    if (std::exchange(canvas_, nullptr))
        layer_.set_canvas(nullptr, {});
}

void Window::present(const SharedPixels &canvas, const Rect &dirty, const Transparency &transparency)
{
    const std::lock_guard lock{mutex_};
    if (&canvas != canvas_.get())
        return;
    per_pixel_ = transparency.per_pixel;
    if (per_pixel_)
        layer_.set_opacity(layered_opacity_);
    layer_.set_content_offset(canvas_rect_.origin());
    swapchain_.present_canvas(layer_, canvas, dirty, transparency);
}

void Window::canvas_used()
{
    constexpr uint32_t milliseconds = 8; // in which a picture of many calls can be finished
    if (thread_ == this_thread_id() || is_wake_due_.exchange(true))
        return;
    server().send(winekms_shell_remind, window_id(handle_), present_message, milliseconds);
    server().flush();
}

void Window::present_layered(const uint32_t *pixels, Size size, std::optional<uint32_t> color_key)
{
    const std::lock_guard lock{mutex_};
    drop_canvas();
    per_pixel_ = true;
    layer_.set_opacity(255);
    layer_.set_content_offset({});
    swapchain_.present(pixels, size, Rect::of(size), {true, color_key});
}

void Window::set_layered_opacity(uint8_t opacity)
{
    const std::lock_guard lock{mutex_};
    if (std::exchange(layered_opacity_, opacity) == opacity || !per_pixel_)
        return;
    layer_.set_opacity(opacity);
    server().flush();
}

bool Window::keeps_pixels()
{
    const bool layered = !constant_opacity(handle_);
    const std::lock_guard lock{mutex_};
    return per_pixel_ && layered;
}

void Window::update(const Rect &in_wine, UINT swp_flags)
{
    // Query win32u before taking the lock, because win32u calls present() with its own locks held.
    const DWORD style = style_of(handle_);
    const bool is_topmost = ex_style_of(handle_) & WS_EX_TOPMOST;
    const bool visible = !(swp_flags & SWP_HIDEWINDOW) && (style & WS_VISIBLE || visible_);
    const bool was_visible = visible_;
    const bool was_minimized = minimized_.exchange(visible && style & WS_MINIMIZE);
    const bool reshaped = visible && (!was_visible || swp_flags & SWP_FRAMECHANGED);
    const auto shape = reshaped ? window_shape(handle_) : std::nullopt;
    const auto opacity = constant_opacity(handle_);
    const DpiMap::Monitor monitor = scale_of(handle_).monitor;
    const Rect rect = monitor.to_desktop(in_wine, monitor.prefix_dpi);
    if ((visible && !was_visible) || !(swp_flags & (SWP_NOZORDER | SWP_HIDEWINDOW)))
        report_stacking();
    {
        const std::lock_guard lock{mutex_};
        visible_ = visible;
        lacks_visible_style_ = visible && !(style & WS_VISIBLE);
        per_pixel_ &= !opacity;
        TRACE("window %p is %s\n", handle_, visible ? traced(rect) : "hidden");
        layer_.place(visible ? rect : Rect{});
        layer_.set_zoom(monitor.enlargement());
        layer_.set_opacity(opacity.value_or(per_pixel_ ? layered_opacity_ : 0));
        layer_.set_state(style & WS_MAXIMIZE && style & (WS_CAPTION | WS_THICKFRAME), is_topmost);
        if (reshaped)
            layer_.set_shape(shape);
        if (!visible && !per_pixel_)
            swapchain_.clear();
        if (!visible && was_visible && opacity) // Wine 10 keeps the surface that UpdateLayeredWindow fills
            drop_canvas();
    }
    if (minimized_ != was_minimized || (visible != was_visible && attention_ != Attention::none))
        update_button();
    tell_of_focus(was_visible, was_minimized);
    server().flush();
}

void Window::tell_of_focus(bool was_visible, bool was_minimized) const
{
    if (visible_ != was_visible)
        report_thread({thread_, ThreadReport::Kind::windows_changed});
    if (minimized_ && !was_minimized)
        NtUserPostMessage(handle_, minimized_message, 0, 0);
    else if (visible_ && !was_visible && wants_keyboard(handle_))
        NtUserPostMessage(handle_, appeared_message, 0, 0);
    else if (!visible_ && was_visible && NtUserGetForegroundWindow() == handle_)
        server().send(winekms_shell_windows_lost, window_id(handle_));
}

void Window::update_button()
{
    const bool has_button = minimized_ || (visible_ && attention_ != Attention::none);
    const auto picture =
        has_button ? std::optional{draw_button(handle_, attention_ == Attention::lit)} : std::nullopt;
    const std::lock_guard lock{mutex_};
    if (!picture)
        return button_.reset();
    if (!button_)
        button_.emplace(window_id(handle_), LayerRole::button);
    button_->show(*picture);
}

void Window::set_attention(Attention attention)
{
    if (attention_.exchange(attention) != attention)
        update_button();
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
    drop_canvas();
    button_.reset();
    swapchain_.clear();
}

void watch_this_thread()
{
    static const pthread_key_t key = [] {
        pthread_key_t made{};
        pthread_key_create(&made,
                           [](void *thread) { log_errors([&] { abandon_windows(HandleToULong(thread)); }); });
        return made;
    }();
    pthread_setspecific(key, ULongToHandle(this_thread_id()));
}

bool is_top_level(HWND window)
{
    return NtUserGetAncestor(window, GA_PARENT) == NtUserGetDesktopWindow();
}

void remember_surface(HWND window, window_surface *surface)
{
    std::shared_ptr<window_surface> held;
    if (surface) {
        window_surface_add_ref(surface);
        held.reset(surface, window_surface_release);
    }
    process().windows.set(window, &WindowRecord::surface, std::move(held));
}

void window_pos_changed(HWND window, const Rect &rect, UINT swp_flags)
{
    if (window == NtUserGetDesktopWindow())
        return follow_desktop_window(rect);
    // In a virtual desktop, Wine 8 keeps the icons for a task bar of its own.
    if (process().is_explorer && !server().status().has_tray && style_of(window) & WS_VISIBLE &&
        class_of(window) == "Shell_TrayWnd")
        return void(NtUserShowWindowAsync(window, SW_HIDE));
    if (!is_top_level(window))
        remove_from_screen(process().windows.set(window, &WindowRecord::top_level, nullptr));
    else if (find_window(window) || NtUserGetWindowLongW(window, GWL_STYLE) & WS_VISIBLE)
        Window::of(window)->update(rect, swp_flags);
    if (is_top_level(window)) {
        note_place(window);
        note_dpi(window);
    }
    update_views(window);
}

void repaint(HWND window)
{
    NtUserRedrawWindow(window, nullptr, nullptr, RDW_INVALIDATE | RDW_ERASE | RDW_FRAME | RDW_ALLCHILDREN);
}

void repaint_if_guest(HWND window)
{
    if (!is_own_window(NtUserGetAncestor(window, GA_ROOT)))
        repaint(window);
}

void add_window_entries(user_driver_funcs &funcs)
{
    add_following_entries(funcs);
    add_placement_entries(funcs);
    funcs.pDestroyWindow = window_destroyed;
    funcs.pFlashWindowEx = [](FLASHWINFO *request) { log_errors([&] { start_flash(*request); }); };
    funcs.pWindowMessage = window_message;
    funcs.pSetWindowText = [](HWND handle, const WCHAR *) {
        if (const auto window = find_window(handle))
            log_errors([&] { window->update_button(); });
    };
}

} // namespace winekms
