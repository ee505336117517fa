// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/placement.hpp"

#include "display/dpi.hpp"
#include "input/cursor.hpp"
#include "window/focus.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

/// A RECT at an address that a 32-bit program can reach. Under new WoW64, this thread's stack is out of its
/// reach.
class LowRect {
public:
    explicit LowRect(const Rect &rect)
    {
        SIZE_T size = sizeof(RECT);
        const ULONG_PTR below_2_gib = sizeof(void *) == 8 ? INT32_MAX : 0;
        if (NtAllocateVirtualMemory(NtCurrentProcess(), &address_, below_2_gib, &size, MEM_COMMIT,
                                    PAGE_READWRITE))
            throw std::bad_alloc();
        *static_cast<RECT *>(address_) = to_win32(rect);
    }
    LowRect(const LowRect &) = delete;
    LowRect &operator=(const LowRect &) = delete;
    ~LowRect()
    {
        SIZE_T size = 0;
        NtFreeVirtualMemory(NtCurrentProcess(), &address_, &size, MEM_RELEASE);
    }

    LPARAM as_lparam() const { return reinterpret_cast<LPARAM>(address_); }

private:
    void *address_ = nullptr;
};

std::vector<HWND> descendants(HWND window)
{
    std::vector<HWND> all;
    for (HWND child = NtUserGetWindowRelative(window, GW_CHILD); child;
         child = NtUserGetWindowRelative(child, GW_HWNDNEXT)) {
        all.push_back(child);
        std::ranges::copy(descendants(child), std::back_inserter(all));
    }
    return all;
}

/// Wine sends none of these messages itself.
void announce_dpi(HWND window, int old_dpi, const DpiMap::Monitor &monitor, bool was_dragged)
{
    constexpr UINT before_parent = 0x2e2;
    constexpr UINT after_parent = 0x2e3;
    const Rect now = window_rect(window);
    const bool fills_monitor = (now & monitor.rect) == monitor.rect;
    const Point anchor = was_dragged ? now.nearest(pointer_position()) : now.origin();
    const Rect wanted =
        fills_monitor ? now : suggested_rect(now, {old_dpi, monitor.dpi}, anchor, monitor.rect);

    const std::vector<HWND> children = is_per_monitor_v2() ? descendants(window) : std::vector<HWND>{};
    std::for_each(children.rbegin(), children.rend(), [](HWND child) { send_message(child, before_parent); });
    send_message(window, WM_DPICHANGED, MAKEWPARAM(monitor.dpi, monitor.dpi),
                 LowRect{wanted + monitor.shift}.as_lparam());
    for (HWND child : children)
        send_message(child, after_parent);
}

} // namespace

void place_window(HWND window, const Rect &rect)
{
    NtUserPostMessage(window, relocate_message, MAKEWPARAM(rect.x, rect.y),
                      MAKELPARAM(rect.width, rect.height));
}

void post_dpi_step(HWND window, DpiStep step)
{
    NtUserPostMessage(window, dpi_message, static_cast<WPARAM>(step), 0);
}

void set_own_rect(HWND window, const Rect &own, UINT flags)
{
    with_dpi(window_dpi(window), [&] {
        NtUserSetWindowPos(window, nullptr, own.x, own.y, own.width, own.height,
                           SWP_NOZORDER | SWP_NOACTIVATE | flags);
    });
}

void move_window(HWND window, const Rect &rect)
{
    const Rect now = window_rect(window);
    const bool keeps_size = rect.empty() || rect.size() == now.size();
    const Rect target = keeps_size ? Rect::at(rect.origin(), now.size()) : rect;
    const Rect own = current_adapters()->dpis.on_desktop(target).from_desktop(target, window_dpi(window));
    set_own_rect(window, keeps_size ? Rect::at(own.origin(), own_rect(window).size()) : own);
}

void note_dpi(HWND window)
{
    if (!wine_has_monitor_dpis || style_of(window) & WS_MINIMIZE)
        return;
    const int dpi = monitor_of(window).dpi;
    WindowDpi known = process().windows.get(window, &WindowRecord::dpi);
    if (std::exchange(known.shown, dpi) == dpi)
        return;
    if (known.told)
        post_dpi_step(window, DpiStep::check);
    else
        known.told = dpi;
    process().windows.set(window, &WindowRecord::dpi, known);
}

void follow_dpi(HWND window, DpiStep step)
{
    // wineserver scales WindowFromPoint's argument by the DPI that the desktop had when it was last placed.
    if (window == NtUserGetDesktopWindow())
        return set_own_rect(window, {}, SWP_NOMOVE | SWP_NOSIZE);
    if (step == DpiStep::release)
        note_dpi(window);
    const WindowDpi known = process().windows.get(window, &WindowRecord::dpi);
    WindowDpi next = known;
    next.is_held = step == DpiStep::check ? known.is_held : step == DpiStep::hold;
    // Wine's move loop would put a window that changes its size back on the monitor that it came from.
    next.is_dragged = thread_windows(this_thread_id()).hwndMoveSize == window;
    next.told = next.is_held || next.is_dragged ? known.told : known.shown;
    process().windows.set(window, &WindowRecord::dpi, next);
    if (next.is_held)
        return;
    if (window_dpi(window) != 0) {
        // win32u enlarges only what is painted from now on.
        set_own_rect(window, {}, SWP_NOMOVE | SWP_NOSIZE | SWP_FRAMECHANGED);
        repaint(window);
    } else if (next.told != known.told) {
        announce_dpi(window, known.told, monitor_of(window), known.is_dragged);
    }
}

void add_placement_entries(user_driver_funcs &funcs)
{
    funcs.pSetCapture = [](HWND captor, UINT /*flags*/) {
        log_errors([captor] {
            if (captor) {
                report_thread({this_thread_id(), ThreadReport::Kind::windows_changed});
                return server().flush();
            }
            for (HWND window : process().windows.dragged_to_another_dpi())
                post_dpi_step(window, DpiStep::check);
        });
    };
}

} // namespace winekms
