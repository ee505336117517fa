/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* An ordinary Windows program: it prints what Win32 says of the displays, shows each monitor's name and
 * mode on that monitor, and switches the primary to another mode and back. */
#include <stdio.h>
#include <windows.h>

#define MOST_MONITORS 64

struct card {
    HWND window;
    WCHAR device[32];
};

static struct card cards[MOST_MONITORS];
static int card_count;

static BOOL get_mode(const WCHAR *device, DWORD index, DEVMODEW *mode)
{
    *mode = (DEVMODEW){.dmSize = sizeof(*mode)};
    return EnumDisplaySettingsW(device, index, mode);
}

static BOOL get_device(const WCHAR *parent, DWORD index, DISPLAY_DEVICEW *device)
{
    *device = (DISPLAY_DEVICEW){.cb = sizeof(*device)};
    return EnumDisplayDevicesW(parent, index, device, 0);
}

static void print_mode(const char *label, const WCHAR *device)
{
    DEVMODEW mode;
    if (get_mode(device, ENUM_CURRENT_SETTINGS, &mode) && mode.dmPelsWidth)
        printf("%s%lux%lu@%lu, %lu bits, at %ld,%ld\n", label, mode.dmPelsWidth, mode.dmPelsHeight,
               mode.dmDisplayFrequency, mode.dmBitsPerPel, mode.dmPosition.x, mode.dmPosition.y);
    fflush(stdout);
}

static void print_displays(void)
{
    DISPLAY_DEVICEW adapter;
    DISPLAY_DEVICEW monitor;
    for (DWORD i = 0; get_device(NULL, i, &adapter); i++) {
        DEVMODEW mode;
        DWORD modes = 0;
        while (get_mode(adapter.DeviceName, modes, &mode))
            modes++;
        printf("%ls%s\n    adapter  %ls  %ls\n", adapter.DeviceName,
               adapter.StateFlags & DISPLAY_DEVICE_PRIMARY_DEVICE ? "  (primary)" : "", adapter.DeviceString,
               adapter.DeviceID);
        if (get_device(adapter.DeviceName, 0, &monitor))
            printf("    monitor  %ls, with %lu modes\n", monitor.DeviceString, modes);
        print_mode("    mode     ", adapter.DeviceName);
    }
}

static void draw_line(HDC dc, RECT area, int top, int height, const WCHAR *text)
{
    HFONT font = CreateFontW(-height, 0, 0, 0, FW_NORMAL, 0, 0, 0, DEFAULT_CHARSET, 0, 0, ANTIALIASED_QUALITY,
                             0, L"Tahoma");
    HGDIOBJ before = SelectObject(dc, font);
    area.top = top;
    DrawTextW(dc, text, -1, &area, DT_CENTER | DT_SINGLELINE | DT_NOPREFIX);
    DeleteObject(SelectObject(dc, before));
}

static void paint_card(HWND window, int index)
{
    static const COLORREF grounds[] = {RGB(0x1d, 0x4e, 0x89), RGB(0x7a, 0x1f, 0x3d), RGB(0x1b, 0x6b, 0x4f)};
    PAINTSTRUCT paint;
    RECT area;
    DEVMODEW mode;
    DISPLAY_DEVICEW monitor;
    WCHAR text[128];
    HDC dc = BeginPaint(window, &paint);
    GetClientRect(window, &area);
    get_mode(cards[index].device, ENUM_CURRENT_SETTINGS, &mode);
    get_device(cards[index].device, 0, &monitor);

    SetDCBrushColor(dc, grounds[index % ARRAYSIZE(grounds)]);
    FillRect(dc, &area, GetStockObject(DC_BRUSH));
    SetBkMode(dc, TRANSPARENT);
    SetTextColor(dc, RGB(255, 255, 255));
    const int unit = (int)min(area.bottom, area.right) / 20;
    const int middle = (int)area.bottom / 2;
    draw_line(dc, area, middle - 4 * unit, 2 * unit, cards[index].device);
    draw_line(dc, area, middle, unit, monitor.DeviceString);
    wsprintfW(text, L"%lu x %lu, %lu Hz, at %ld,%ld", mode.dmPelsWidth, mode.dmPelsHeight,
              mode.dmDisplayFrequency, mode.dmPosition.x, mode.dmPosition.y);
    draw_line(dc, area, middle + 2 * unit, unit, text);
    EndPaint(window, &paint);
}

static void cover_monitor(const struct card *card)
{
    DEVMODEW mode;
    get_mode(card->device, ENUM_CURRENT_SETTINGS, &mode);
    SetWindowPos(card->window, HWND_TOP, mode.dmPosition.x, mode.dmPosition.y, (int)mode.dmPelsWidth,
                 (int)mode.dmPelsHeight, SWP_SHOWWINDOW);
    InvalidateRect(card->window, NULL, FALSE);
}

static LRESULT CALLBACK card_proc(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    const int index = (int)GetWindowLongPtrW(window, GWLP_USERDATA);
    switch (message) {
    case WM_PAINT:
        paint_card(window, index);
        return 0;
    case WM_DISPLAYCHANGE:
        cover_monitor(&cards[index]);
        return 0;
    case WM_KEYDOWN:
    case WM_CLOSE:
        PostQuitMessage(0);
        return 0;
    default:
        return DefWindowProcW(window, message, wparam, lparam);
    }
}

static void show_cards(void)
{
    const WNDCLASSW class = {
        .lpfnWndProc = card_proc, .hCursor = LoadCursor(NULL, IDC_ARROW), .lpszClassName = L"card"};
    DISPLAY_DEVICEW adapter;
    RegisterClassW(&class);
    for (DWORD i = 0; card_count < MOST_MONITORS && get_device(NULL, i, &adapter); i++) {
        if (!(adapter.StateFlags & DISPLAY_DEVICE_ATTACHED_TO_DESKTOP))
            continue;
        struct card *card = &cards[card_count];
        lstrcpyW(card->device, adapter.DeviceName);
        card->window = CreateWindowW(L"card", L"winekms demo", WS_POPUP, 0, 0, 0, 0, NULL, NULL, NULL, NULL);
        SetWindowLongPtrW(card->window, GWLP_USERDATA, card_count++);
        cover_monitor(card);
    }
}

/* Handles messages for a while. False if a key was pressed. */
static BOOL linger(DWORD milliseconds)
{
    const DWORD start = GetTickCount();
    DWORD passed = 0;
    do {
        MSG message;
        MsgWaitForMultipleObjects(0, NULL, FALSE, milliseconds - passed, QS_ALLINPUT);
        while (PeekMessageW(&message, NULL, 0, 0, PM_REMOVE)) {
            if (message.message == WM_QUIT)
                return FALSE;
            DispatchMessageW(&message);
        }
    } while ((passed = GetTickCount() - start) < milliseconds);
    return TRUE;
}

/* 800x600, or for a monitor that is in that mode or lacks it, the largest smaller one. */
static BOOL find_other_mode(DEVMODEW *other)
{
    DEVMODEW current;
    DEVMODEW mode;
    BOOL found = FALSE;
    get_mode(NULL, ENUM_CURRENT_SETTINGS, &current);
    for (DWORD i = 0; get_mode(NULL, i, &mode) && mode.dmBitsPerPel == 32; i++) {
        if (mode.dmPelsWidth <= 800 && mode.dmPelsHeight <= 600 && mode.dmPelsWidth != current.dmPelsWidth) {
            *other = mode;
            found = TRUE;
        }
    }
    return found;
}

int main(void)
{
    DEVMODEW other;
    print_displays();
    show_cards();
    if (!linger(0))
        return 0;
    printf("Each monitor now shows its name and mode. Any key ends the demo.\n");
    fflush(stdout);
    if (!linger(3000) || !find_other_mode(&other))
        return 0;

    const LONG result = ChangeDisplaySettingsExW(NULL, &other, NULL, CDS_FULLSCREEN, NULL);
    if (result != DISP_CHANGE_SUCCESSFUL) {
        printf("ChangeDisplaySettingsEx failed with %ld\n", result);
        return 1;
    }
    print_mode("Switched to ", NULL);
    const BOOL go_on = linger(2000);
    ChangeDisplaySettingsExW(NULL, NULL, NULL, 0, NULL);
    print_mode("Switched back to ", NULL);
    if (go_on)
        linger(1000);
    return 0;
}
