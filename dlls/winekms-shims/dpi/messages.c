/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* DefWindowProc and the procedure of Wine's menus, which both enter win32u by one call. */
#include "dpi.h"
#include "input/input.h"

/* A program draws its own items and pictures at the monitor's DPI already. */
static BOOL has_text_alone(HMENU menu)
{
    for (int i = 0; i < GetMenuItemCount(menu); i++) {
        MENUITEMINFOW item = {.cbSize = sizeof(item), .fMask = MIIM_FTYPE | MIIM_BITMAP};
        const BOOL is_known = GetMenuItemInfoW(menu, i, TRUE, &item);
        const ULONG_PTR picture = (ULONG_PTR)item.hbmpItem;
        if (!is_known || item.fType & MFT_OWNERDRAW || picture > (ULONG_PTR)HBMMENU_POPUP_MINIMIZE)
            return FALSE;
    }
    return TRUE;
}

static void fit_position(HWND window, WINDOWPOS *to)
{
    const DWORD menu_class = 32768;
    RECT rect = {to->x, to->y, to->x + to->cx, to->y + to->cy};
    if (to->flags & (SWP_NOMOVE | SWP_NOSIZE))
        return;
    if (GetClassLongW(window, GCW_ATOM) == menu_class) { /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
        HMENU menu = (HMENU)GetWindowLongPtrW(window, 0);
        ASK(place_menu, ADDRESS(window), ADDRESS(&rect), awareness_version() == 2 && has_text_alone(menu));
    } else {
        ASK(fit_window, ADDRESS(window), ADDRESS(&rect));
    }
    to->x = rect.left;
    to->y = rect.top;
    to->cx = rect.right - rect.left;
    to->cy = rect.bottom - rect.top;
}

static void note_new_window(HWND window)
{
    const int version = GetAncestor(window, GA_PARENT) == GetDesktopWindow() ? awareness_version() : 0;
    if (version && has_driver())
        ASK(note_awareness, ADDRESS(window), version, version == 2);
}

SHIM(LRESULT, NtUserMessageCall,
     (HWND window, UINT message, WPARAM wparam, LPARAM lparam, void *result, DWORD kind, BOOL is_ansi))
{
    const BOOL is_default = kind == NtUserDefWindowProc;
    if ((is_default || kind == NtUserPopupMenuWndProc || kind == NtUserScrollBarWndProc) &&
        default_for_input(window, message, wparam, lparam))
        return 0;
    if (is_default && message == WM_NCCREATE && IsWindow(window))
        note_new_window(window);
    if (!dpis_differ())
        return ORIGINAL(NtUserMessageCall)(window, message, wparam, lparam, result, kind, is_ansi);
    if (message == WM_WINDOWPOSCHANGING && lparam && (is_default || kind == NtUserPopupMenuWndProc))
        fit_position(window, (WINDOWPOS *)lparam); /* NOLINT(performance-no-int-to-ptr) */
    const int dpi = is_default && concerns_frame(message) ? ASK(followed_dpi, ADDRESS(window), TRUE) : 0;
    if (dpi > 0)
        return frame_default(&(struct default_call){window, message, wparam, lparam, is_ansi}, dpi);
    return ORIGINAL(NtUserMessageCall)(window, message, wparam, lparam, result, kind, is_ansi);
}

LRESULT wines_default(const struct default_call *call)
{
    return ORIGINAL(NtUserMessageCall)(call->window, call->message, call->wparam, call->lparam, NULL,
                                       NtUserDefWindowProc, call->is_ansi);
}
