/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A top-level window's border, caption and menu bar, at its monitor's DPI. Wine has them at the prefix's
 * alone. It goes on making the scroll bars, which keep that size. */
#include "dpi.h"

DWORD WINAPI DrawMenuBarTemp(HWND window, HDC dc, RECT *rect, HMENU menu, HFONT font);

struct thickness {
    int border, caption, menu;
};

/* Rectangles count from the window's corner. */
struct frame {
    HWND window;
    UINT dpi;
    DWORD style, ex_style;
    struct thickness own, wines;
    RECT whole, caption;
    RECT client;
    POINT corner; /* on the screen */
};

static struct thickness thickness_at(const struct frame *frame, UINT dpi)
{
    RECT margins = {0};
    AdjustWindowRectExForDpi(&margins, frame->style, FALSE, frame->ex_style & ~WS_EX_CLIENTEDGE, dpi);
    return (struct thickness){-margins.left, margins.left - margins.top,
                              GetMenu(frame->window) ? GetSystemMetricsForDpi(SM_CYMENU, dpi) : 0};
}

static struct frame frame_of(HWND window, UINT dpi)
{
    WINDOWINFO info = {.cbSize = sizeof(info)};
    GetWindowInfo(window, &info);
    struct frame frame = {window,
                          dpi,
                          info.dwStyle,
                          info.dwExStyle,
                          .whole = info.rcWindow,
                          .client = info.rcClient,
                          .corner = {info.rcWindow.left, info.rcWindow.top}};
    frame.own = thickness_at(&frame, dpi);
    frame.wines = thickness_at(&frame, GetDpiForSystem());
    if (frame.style & WS_MAXIMIZE) /* Wine has put this much beyond the monitor's edges */
        frame.own.border = frame.wines.border;
    OffsetRect(&frame.whole, -frame.corner.x, -frame.corner.y);
    OffsetRect(&frame.client, -frame.corner.x, -frame.corner.y);
    const int border = frame.own.border;
    SetRect(&frame.caption, border, border, frame.whole.right - border, border + frame.own.caption);
    return frame;
}

static NONCLIENTMETRICSW metrics_of(const struct frame *frame)
{
    NONCLIENTMETRICSW metrics = {.cbSize = sizeof(metrics)};
    SystemParametersInfoForDpi(SPI_GETNONCLIENTMETRICS, sizeof(metrics), &metrics, 0, frame->dpi);
    return metrics;
}

static BOOL is_tool(const struct frame *frame)
{
    return (frame->ex_style & WS_EX_TOOLWINDOW) != 0;
}

static HICON icon_of(const struct frame *frame)
{
    if (!(frame->style & WS_SYSMENU) || is_tool(frame))
        return NULL;
    ULONG_PTR icon = wines_default(&(struct default_call){frame->window, WM_GETICON, ICON_SMALL2, 0, FALSE});
    for (int i = 0; i < 2 && !icon; i++)
        icon = GetClassLongPtrW(frame->window, i == 0 ? GCLP_HICONSM : GCLP_HICON);
    if (icon || frame->ex_style & WS_EX_DLGMODALFRAME)
        return (HICON)icon;                             /* NOLINT(performance-no-int-to-ptr) */
    return LoadIconW(NULL, (const WCHAR *)IDI_WINLOGO); /* NOLINT(performance-no-int-to-ptr) */
}

/* The part of the caption for a hit-test code. It is empty if the window lacks that part. */
static RECT part_of(const struct frame *frame, int part)
{
    const RECT *caption = &frame->caption;
    const int side = frame->own.caption - 1;
    const BOOL can_zoom = frame->style & (WS_MINIMIZEBOX | WS_MAXIMIZEBOX) && !is_tool(frame);
    const int from_right = part == HTCLOSE ? 1 : part == HTMAXBUTTON ? 2 : 3;
    const int width =
        part == HTSYSMENU || is_tool(frame) ? side : GetSystemMetricsForDpi(SM_CXSIZE, frame->dpi);
    const int left = part == HTSYSMENU ? caption->left : caption->right - from_right * width;
    const BOOL is_there = part == HTSYSMENU ? icon_of(frame) != NULL : part == HTCLOSE || can_zoom;
    return is_there && frame->style & WS_SYSMENU && side > 0
               ? (RECT){left, caption->top, left + width, caption->top + side}
               : (RECT){0};
}

static BOOL is_enabled(const struct frame *frame, int button)
{
    if (button != HTCLOSE)
        return (frame->style & (button == HTMAXBUTTON ? WS_MAXIMIZEBOX : WS_MINIMIZEBOX)) != 0;
    return !(GetMenuState(GetSystemMenu(frame->window, FALSE), SC_CLOSE, MF_BYCOMMAND) &
             (MF_DISABLED | MF_GRAYED));
}

static void draw_button(const struct frame *frame, HDC dc, int button, BOOL is_pushed)
{
    RECT rect = part_of(frame, button);
    if (IsRectEmpty(&rect))
        return;
    const int gap = MulDiv(1, frame->dpi, USER_DEFAULT_SCREEN_DPI);
    InflateRect(&rect, -gap, -2 * gap);
    const UINT sign = button == HTCLOSE            ? DFCS_CAPTIONCLOSE
                      : button == HTMINBUTTON      ? DFCS_CAPTIONMIN
                      : frame->style & WS_MAXIMIZE ? DFCS_CAPTIONRESTORE
                                                   : DFCS_CAPTIONMAX;
    DrawFrameControl(dc, &rect, DFC_CAPTION,
                     sign | (is_pushed ? DFCS_PUSHED : 0) | (is_enabled(frame, button) ? 0 : DFCS_INACTIVE));
}

static void draw_caption(const struct frame *frame, HDC dc, BOOL is_active)
{
    static const int buttons[] = {HTCLOSE, HTMAXBUTTON, HTMINBUTTON};
    RECT bar = frame->caption;
    bar.bottom--;
    BOOL has_gradient = FALSE;
    SystemParametersInfoW(SPI_GETGRADIENTCAPTIONS, 0, &has_gradient, 0);
    DrawCaptionTempW(frame->window, dc, &bar, NULL, NULL, NULL,
                     (is_active ? DC_ACTIVE : 0) | (has_gradient ? DC_GRADIENT : 0));
    const RECT square = part_of(frame, HTSYSMENU);
    if (!IsRectEmpty(&square)) {
        const int side = GetSystemMetricsForDpi(SM_CXSMICON, frame->dpi);
        const int margin = (square.right - square.left - side) / 2;
        DrawIconEx(dc, square.left + margin, square.top + margin, icon_of(frame), side, side, 0, NULL,
                   DI_NORMAL);
        bar.left = square.right;
    }
    for (size_t i = 0; i < ARRAY_SIZE(buttons); i++) {
        const RECT button = part_of(frame, buttons[i]);
        draw_button(frame, dc, buttons[i], FALSE);
        bar.right = IsRectEmpty(&button) ? bar.right : button.left;
    }
    const NONCLIENTMETRICSW metrics = metrics_of(frame);
    HGDIOBJ before = SelectObject(
        dc, CreateFontIndirectW(is_tool(frame) ? &metrics.lfSmCaptionFont : &metrics.lfCaptionFont));
    WCHAR title[256];
    const int length = InternalGetWindowText(frame->window, title, ARRAY_SIZE(title));
    SetTextColor(dc, GetSysColor(is_active ? COLOR_CAPTIONTEXT : COLOR_INACTIVECAPTIONTEXT));
    SetBkMode(dc, TRANSPARENT);
    bar.left += MulDiv(2, frame->dpi, USER_DEFAULT_SCREEN_DPI);
    DrawTextW(dc, title, length, &bar, DT_SINGLELINE | DT_VCENTER | DT_NOPREFIX | DT_END_ELLIPSIS);
    DeleteObject(SelectObject(dc, before));
}

/* Wine has laid the items out below its own caption, and does so again for a menu that has been changed.
 * Gives the bar's height. */
static int draw_menu(const struct frame *frame, HDC dc, int window_width)
{
    HMENU menu = GetMenu(frame->window);
    SetMenuItemInfoW(menu, 0, TRUE, &(MENUITEMINFOW){.cbSize = sizeof(MENUITEMINFOW)});
    const LOGFONTW face = metrics_of(frame).lfMenuFont;
    const int gap = max(frame->own.menu - frame->wines.menu, 0) / 4;
    RECT bar = {frame->own.border, frame->caption.bottom + gap, window_width - frame->own.border, 0};
    HFONT font = CreateFontIndirectW(&face);
    const int height = (int)DrawMenuBarTemp(frame->window, dc, &bar, menu, font);
    DeleteObject(font);
    return max(gap + height, frame->own.menu);
}

/* Over what Wine has drawn. */
static void draw_frame(const struct frame *frame, BOOL is_active)
{
    HDC dc = frame->style & WS_VISIBLE ? GetWindowDC(frame->window) : NULL;
    if (!dc)
        return;
    SaveDC(dc);
    const RECT *client = &frame->client;
    const int bar_width = frame->style & WS_VSCROLL ? GetSystemMetrics(SM_CXVSCROLL) : 0;
    const int bar_height = frame->style & WS_HSCROLL ? GetSystemMetrics(SM_CYHSCROLL) : 0;
    RECT content = *client;
    if (frame->ex_style & WS_EX_LAYOUTRTL) /* the DC is mirrored */
        OffsetRect(&content, frame->whole.right - client->right - client->left, 0);
    ExcludeClipRect(dc, content.left, content.top, content.right, content.bottom + bar_height);
    if (frame->ex_style & WS_EX_LEFTSCROLLBAR)
        content.left -= bar_width;
    else
        content.right += bar_width;
    ExcludeClipRect(dc, content.left, content.top, content.right, content.bottom);
    content.bottom += bar_height;

    RECT rect = frame->whole;
    FillRect(dc, &rect, GetSysColorBrush(COLOR_3DFACE));
    DrawEdge(dc, &rect, EDGE_RAISED, BF_RECT);
    if (frame->own.menu) {
        BOOL is_flat = FALSE;
        SystemParametersInfoW(SPI_GETFLATMENU, 0, &is_flat, 0);
        SetRect(&rect, frame->caption.left, frame->caption.bottom, frame->caption.right, content.top);
        FillRect(dc, &rect, GetSysColorBrush(is_flat ? COLOR_MENUBAR : COLOR_MENU));
        draw_menu(frame, dc, frame->whole.right);
    }
    if (frame->own.caption)
        draw_caption(frame, dc, is_active);
    if (frame->ex_style & WS_EX_CLIENTEDGE) {
        InflateRect(&content, GetSystemMetrics(SM_CXEDGE), GetSystemMetrics(SM_CYEDGE));
        DrawEdge(dc, &content, EDGE_SUNKEN, BF_RECT);
    }
    RestoreDC(dc, -1);
    ReleaseDC(frame->window, dc);
}

/* HTNOWHERE where it is for Wine to say. */
static int hit_test(const struct frame *frame, POINT at)
{
    static const int edges[3][3] = {{HTTOPLEFT, HTTOP, HTTOPRIGHT},
                                    {HTLEFT, HTNOWHERE, HTRIGHT},
                                    {HTBOTTOMLEFT, HTBOTTOM, HTBOTTOMRIGHT}};
    static const int parts[] = {HTSYSMENU, HTCLOSE, HTMAXBUTTON, HTMINBUTTON};
    at = (POINT){at.x - frame->corner.x, at.y - frame->corner.y};
    if (!PtInRect(&frame->whole, at) || PtInRect(&frame->client, at))
        return HTNOWHERE;
    RECT inside = frame->whole;
    InflateRect(&inside, -frame->own.border, -frame->own.border);
    if (!PtInRect(&inside, at)) {
        const int corner = GetSystemMetricsForDpi(SM_CXSIZE, frame->dpi);
        const int column = at.x < corner ? 0 : at.x < frame->whole.right - corner ? 1 : 2;
        const int row = at.y < corner ? 0 : at.y < frame->whole.bottom - corner ? 1 : 2;
        return frame->style & WS_THICKFRAME ? edges[row][column] : HTBORDER;
    }
    if (frame->ex_style & WS_EX_LAYOUTRTL)
        at.x = frame->whole.right - 1 - at.x;
    for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
        const RECT part = part_of(frame, parts[i]);
        if (PtInRect(&part, at))
            return parts[i];
    }
    return PtInRect(&frame->caption, at) ? HTCAPTION : HTNOWHERE;
}

static void track_button(const struct frame *frame, int button, LPARAM position)
{
    BOOL is_pushed = is_enabled(frame, button);
    if (!is_pushed)
        return;
    HDC dc = GetWindowDC(frame->window);
    draw_button(frame, dc, button, TRUE);
    SetCapture(frame->window);
    MSG message = {0};
    while (message.message != WM_LBUTTONUP && GetCapture() == frame->window &&
           GetMessageW(&message, NULL, WM_MOUSEFIRST, WM_MOUSELAST) > 0) {
        is_pushed = hit_test(frame, message.pt) == button;
        draw_button(frame, dc, button, is_pushed);
    }
    ReleaseCapture();
    draw_button(frame, dc, button, FALSE);
    ReleaseDC(frame->window, dc);
    const WPARAM command = button == HTCLOSE            ? SC_CLOSE
                           : button == HTMINBUTTON      ? SC_MINIMIZE
                           : frame->style & WS_MAXIMIZE ? SC_RESTORE
                                                        : SC_MAXIMIZE;
    if (message.message == WM_QUIT)
        PostQuitMessage((int)message.wParam);
    else if (is_pushed && message.message == WM_LBUTTONUP)
        SendMessageW(frame->window, WM_SYSCOMMAND, command, position);
}

/* Wine takes its own frame off what is left. */
static LRESULT size_client(const struct frame *frame, const struct default_call *call)
{
    RECT *rect = (RECT *)call->lparam; /* NOLINT(performance-no-int-to-ptr) */
    const int width = rect->right - rect->left;
    InflateRect(rect, frame->wines.border - frame->own.border, frame->wines.border - frame->own.border);
    rect->top += frame->own.caption - frame->wines.caption;
    const LRESULT result = wines_default(call);
    MENUBARINFO wines = {.cbSize = sizeof(wines)};
    if (frame->own.menu && GetMenuBarInfo(frame->window, OBJID_MENU, 0, &wines)) {
        HDC unseen = CreateCompatibleDC(NULL);
        rect->top += draw_menu(frame, unseen, width) - (wines.rcBar.bottom - wines.rcBar.top);
        rect->bottom = max(rect->bottom, rect->top);
        DeleteDC(unseen);
    }
    return result;
}

BOOL concerns_frame(UINT message)
{
    /* Wine draws single items of the menu bar in its own font, until a menu has come to rest. */
    return message == WM_NCCALCSIZE || message == WM_NCHITTEST || message == WM_NCLBUTTONDOWN ||
           message == WM_NCPAINT || message == WM_NCACTIVATE || message == WM_SETTEXT ||
           message == WM_SETICON || message == WM_ENTERIDLE || message == WM_SYSCOMMAND;
}

LRESULT frame_default(const struct default_call *call, UINT dpi)
{
    const struct frame frame = frame_of(call->window, dpi);
    if (frame.style & WS_MINIMIZE ||
        (frame.own.border == frame.wines.border && frame.own.caption == frame.wines.caption))
        return wines_default(call);
    const WPARAM part = call->wparam;
    switch (call->message) {
    case WM_NCCALCSIZE:
        return call->lparam ? size_client(&frame, call) : wines_default(call);
    case WM_NCHITTEST: {
        const int hit = hit_test(&frame, (POINT){(short)LOWORD(call->lparam), (short)HIWORD(call->lparam)});
        return hit == HTNOWHERE ? wines_default(call) : hit;
    }
    case WM_NCLBUTTONDOWN:
        if (part == HTSYSMENU)
            return SendMessageW(frame.window, WM_SYSCOMMAND, SC_MOUSEMENU + HTSYSMENU, call->lparam);
        if (part != HTCLOSE && part != HTMAXBUTTON && part != HTMINBUTTON)
            return wines_default(call);
        track_button(&frame, (int)part, call->lparam);
        return 0;
    default: {
        const LRESULT result = wines_default(call);
        const BOOL is_active =
            call->message == WM_NCACTIVATE ? call->wparam != FALSE : GetForegroundWindow() == frame.window;
        if (call->message == WM_SYSCOMMAND && (part & 0xfff0) != SC_MOUSEMENU &&
            (part & 0xfff0) != SC_KEYMENU)
            return result;
        if (call->message != WM_NCACTIVATE || call->lparam != -1) {
            const struct frame now = frame_of(call->window, dpi);
            draw_frame(&now, is_active);
        }
        return result;
    }
    }
}
