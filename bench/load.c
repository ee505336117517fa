/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The benchmark's Windows program. It takes a command on each line of its input, and answers with a line:
 *
 *   modes          every mode of the primary display, as WxH@HZ, once for each depth; then their number
 *   held           the same with those of other orientations, which is all that Wine holds
 *   switch N       milliseconds for one change between the present size and 1024x768, the median of N.
 *                  From 1024x768 itself, which the null driver has, it changes to 800x600.
 *   show           covers the screen with a red window, which turns blue and back at each key press
 *   show-1080p     the same at 1920x1080, whatever the screen's size
 *   seen           answers when the screen DC has that window's pixels
 *   key            when the last WM_KEYDOWN came, in seconds since 1970
 *   drawn          when the last WM_PAINT had been answered, likewise
 *   frames N       paints N different full frames into it, 30 a second
 *   copies N       from now on each frame is also copied N times, as a driver and a server would; at most 2
 *   windows N      milliseconds to show N more small windows, and to move each
 */
#include "lines.h"
#include "milliseconds.h"

#include <emmintrin.h>
#include <stdlib.h>
#include <string.h>

#define WIDTH 1920
#define HEIGHT 1080
#define YEAR_1970 116444736000000000LL

static DWORD frames[2][WIDTH * HEIGHT];
static _Alignas(64) __m128i copies[2][WIDTH * HEIGHT / 4];
static int copy_count;
static HWND window;
static COLORREF color = RGB(255, 0, 0);
static FILETIME key_time, drawn_time;

static double seconds_since_1970(FILETIME time)
{
    return (double)(((LONGLONG)time.dwHighDateTime << 32 | time.dwLowDateTime) - YEAR_1970) / 1e7;
}

static LRESULT CALLBACK window_proc(HWND target, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_KEYDOWN) {
        const RECT letter = {290, 290, 310, 310};
        GetSystemTimePreciseAsFileTime(&key_time);
        color ^= RGB(255, 0, 255);
        InvalidateRect(target, &letter, FALSE);
    }
    if (message == WM_NCCALCSIZE)
        return 0;
    if (message != WM_PAINT)
        return DefWindowProcW(target, message, wparam, lparam);
    PAINTSTRUCT paint;
    HDC dc = BeginPaint(target, &paint);
    SetDCBrushColor(dc, color);
    FillRect(dc, &paint.rcPaint, GetStockObject(DC_BRUSH));
    EndPaint(target, &paint);
    GetSystemTimePreciseAsFileTime(&drawn_time);
    return 0;
}

static void idle_until(double time)
{
    do {
        pump_messages();
        MsgWaitForMultipleObjects(0, NULL, FALSE, (DWORD)max(time - milliseconds(), 1), QS_ALLINPUT);
    } while (milliseconds() < time);
}

/* The caption takes no room. Without one, winewayland never shows a full-screen window that cage maximises.
 */
static HWND show_window(int x, int y, int width, int height)
{
    HWND shown = CreateWindowW(L"load", L"load", WS_POPUP | WS_CAPTION | WS_VISIBLE, x, y, width, height,
                               NULL, NULL, NULL, NULL);
    pump_messages();
    return shown;
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double time_switches(int count)
{
    static double times[1000];
    const int width = GetSystemMetrics(SM_CXSCREEN);
    const int height = GetSystemMetrics(SM_CYSCREEN);
    const SIZE other = width == 1024 ? (SIZE){800, 600} : (SIZE){1024, 768};
    for (int i = 0; i < count; i++) {
        DEVMODEW mode = {.dmSize = sizeof(mode),
                         .dmFields = DM_PELSWIDTH | DM_PELSHEIGHT,
                         .dmPelsWidth = i % 2 ? width : other.cx,
                         .dmPelsHeight = i % 2 ? height : other.cy};
        const double start = milliseconds();
        if (ChangeDisplaySettingsW(&mode, CDS_FULLSCREEN) != DISP_CHANGE_SUCCESSFUL)
            exit(1);
        times[i] = milliseconds() - start;
        if (GetSystemMetrics(SM_CXSCREEN) != (int)mode.dmPelsWidth)
            exit(1);
        idle_until(milliseconds() + 100);
    }
    qsort(times, count, sizeof(*times), by_value);
    return times[count / 2];
}

/* Past the cache, which is the fastest way. Each copy is made from the one before. */
static void copy_frame(const __m128i *from)
{
    for (int i = 0; i < copy_count; from = copies[i++]) {
        for (size_t at = 0; at < WIDTH * HEIGHT / 4; at++)
            _mm_stream_si128(&copies[i][at], _mm_loadu_si128(&from[at]));
    }
}

static void paint_frames(int count)
{
    RECT client;
    GetClientRect(window, &client);
    const int width = client.right;
    const int height = client.bottom;
    if (width * height > WIDTH * HEIGHT)
        exit(1);
    const BITMAPINFO info = {{sizeof(info.bmiHeader), width, -height, 1, 32, BI_RGB, 0, 0, 0, 0, 0}, {{0}}};
    if (!frames[0][0]) {
        memset(frames[0], 0x40, sizeof(frames[0]));
        memset(frames[1], 0xc0, sizeof(frames[1]));
    }
    const double start = milliseconds();
    HDC dc = GetDC(window);
    for (int i = 0; i < count; i++) {
        SetDIBitsToDevice(dc, 0, 0, width, height, 0, 0, 0, height, frames[i % 2], &info, DIB_RGB_COLORS);
        copy_frame((const __m128i *)frames[i % 2]);
        idle_until(start + (i + 1) * 1000.0 / 30);
    }
    ReleaseDC(window, dc);
}

static double time_windows(int count)
{
    const double start = milliseconds();
    for (int i = 0; i < count; i++) {
        const int x = i % 20 * 80;
        const int y = i / 20 * 80;
        MoveWindow(show_window(x, y, 100, 100), x + 9, y + 9, 100, 100, TRUE);
    }
    return milliseconds() - start;
}

static double list_modes(DWORD flags)
{
    DEVMODEW mode = {.dmSize = sizeof(mode)};
    DWORD count = 0;
    for (; EnumDisplaySettingsExW(NULL, count, &mode, flags); count++)
        printf("%lux%lu@%lu ", mode.dmPelsWidth, mode.dmPelsHeight, mode.dmDisplayFrequency);
    return count;
}

static double run(const char *command, int count)
{
    if (strcmp(command, "modes") == 0)
        return list_modes(0);
    if (strcmp(command, "held") == 0)
        return list_modes(EDS_ROTATEDMODE);
    if (strcmp(command, "switch") == 0)
        return time_switches(count);
    if (strcmp(command, "key") == 0)
        return seconds_since_1970(key_time);
    if (strcmp(command, "drawn") == 0)
        return seconds_since_1970(drawn_time);
    if (strcmp(command, "windows") == 0)
        return time_windows(count);

    if (strcmp(command, "show") == 0) {
        window = show_window(0, 0, GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN));
    } else if (strcmp(command, "show-1080p") == 0) {
        window = show_window(0, 0, WIDTH, HEIGHT);
    } else if (strcmp(command, "seen") == 0) {
        for (HDC screen = GetDC(NULL); GetPixel(screen, 300, 300) != color;)
            idle_until(0);
    } else if (strcmp(command, "frames") == 0) {
        paint_frames(count);
    } else if (strcmp(command, "copies") == 0) {
        copy_count = min(count, 2);
    }
    return 0;
}

static void answer(char *request)
{
    const char *command = strtok(request, " \n");
    const char *count = strtok(NULL, " \n");
    printf("%f", run(command, count ? atoi(count) : 0));
}

int main(void)
{
    const WNDCLASSW class = {.lpfnWndProc = window_proc, .lpszClassName = L"load"};
    RegisterClassW(&class);
    answer_lines(answer);
}
