// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/placement.hpp"

#include "display/dpi.hpp"
#include "input/pointer.hpp"
#include "window/focus.hpp"
#include "window/following.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

/// A value at an address that a 32-bit program can reach. Under new WoW64, this thread's stack is out of its
/// reach.
template <typename T>
class Low {
public:
    explicit Low(const T &value)
    {
        SIZE_T size = sizeof(T);
        const ULONG_PTR below_2_gib = sizeof(void *) == 8 ? INT32_MAX : 0;
        if (NtAllocateVirtualMemory(NtCurrentProcess(), &address_, below_2_gib, &size, MEM_COMMIT,
                                    PAGE_READWRITE))
            throw std::bad_alloc();
        *static_cast<T *>(address_) = value;
    }
    Low(const Low &) = delete;
    Low &operator=(const Low &) = delete;
    ~Low()
    {
        SIZE_T size = 0;
        NtFreeVirtualMemory(NtCurrentProcess(), &address_, &size, MEM_RELEASE);
    }

    const T &get() const { return *static_cast<const T *>(address_); }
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

/// A "V2" window is asked, while it still has the old DPI.
Size size_at_new_dpi(HWND window, Size size, WindowDpi known)
{
    known.is_held = true; // the window may move itself meanwhile
    process().windows.set(window, &WindowRecord::dpi, known);
    constexpr UINT get_scaled_size = 0x2e4;
    const Low<SIZE> answer{{size.width, size.height}};
    return known.version == 2 && send_message(window, get_scaled_size, known.shown, answer.as_lparam())
               ? Size{answer.get().cx, answer.get().cy}
               : Zoom{known.told, known.shown}(size);
}

/// For a window that has not resized itself, or will later, as FLTK's do.
void change_frame(HWND window, bool keeps_client_size)
{
    const Size before = client_size(window);
    set_own_rect(window, {}, SWP_NOMOVE | SWP_NOSIZE | SWP_FRAMECHANGED);
    const Size after = client_size(window);
    const Rect rect = own_rect(window);
    if (keeps_client_size && after != before)
        set_own_rect(window, {rect.x, rect.y, rect.width + before.width - after.width,
                              rect.height + before.height - after.height});
}

/// Wine sends none of these messages itself.
void announce_dpi(HWND window, WindowDpi known)
{
    constexpr UINT before_parent = 0x2e2;
    constexpr UINT after_parent = 0x2e3;
    const Rect now = own_rect(window);
    const Rect monitor = monitor_of(window).rect;
    const Point anchor = known.is_dragged ? now.nearest(pointer_position()) : now.origin();
    const bool is_maximized = is_maximized_top_level(window);
    const Rect wanted =
        is_maximized || (now & monitor) == monitor
            ? now
            : suggested_rect(now, size_at_new_dpi(window, now.size(), known), anchor, monitor);
    if (is_maximized)
        zoom_restored_size(window, {known.told, known.shown});
    known.told = known.shown;
    known.is_dragged = false;
    process().windows.set(window, &WindowRecord::dpi, known);

    const std::vector<HWND> children = known.version == 2 ? descendants(window) : std::vector<HWND>{};
    std::for_each(children.rbegin(), children.rend(), [](HWND child) { send_message(child, before_parent); });
    send_message(window, WM_DPICHANGED, MAKEWPARAM(known.told, known.told),
                 Low{to_win32(wanted)}.as_lparam());
    for (HWND child : children)
        send_message(child, after_parent);
    if (known.scales_frame && own_rect(window).size() == now.size())
        change_frame(window, wanted != now);
    repaint(window); // what it keeps of its picture was drawn for the old DPI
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
    if (style_of(window) & WS_MINIMIZE || window_dpi(window) != 0)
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
    if (window_dpi(window) != 0) { // only the server has to hear of it
        if (step == DpiStep::release)
            window_pos_changed(window, wines_zoom(window)(own_rect(window)),
                               SWP_NOMOVE | SWP_NOSIZE | SWP_NOZORDER);
        return;
    }
    if (step == DpiStep::release)
        note_dpi(window);
    WindowDpi known = process().windows.get(window, &WindowRecord::dpi);
    known.is_held = step == DpiStep::check ? known.is_held : step == DpiStep::hold;
    // Wine's move loop would put a window that changes its size back on the monitor that it came from.
    const bool is_dragged = thread_windows(this_thread_id()).hwndMoveSize == window;
    if (known.told != known.shown && !known.is_held && !is_dragged)
        return announce_dpi(window, known);
    known.is_dragged = is_dragged;
    process().windows.set(window, &WindowRecord::dpi, known);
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
