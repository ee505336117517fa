/* The benchmark's Windows program. It takes a command on each line of its input, and answers with a line:
 *
 *   modes          every mode of the primary display, as WxH@HZ, once for each depth
 *   switch N       milliseconds for one change between 1280x720 and 1920x1080, the median of N
 *   enum N         microseconds for one EnumDisplaySettings call, the mean over N milliseconds
 *   show           covers the screen with a red window, which turns blue and back at each key press
 *   seen           answers when the screen DC has that window's pixels
 *   frames N       paints N different full frames into it, 30 a second
 *   copy N         microseconds for one memcpy of such a frame, the mean of N
 *   windows N      milliseconds to show N more small windows, and to move each
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#define WIDTH 1920
#define HEIGHT 1080

static DWORD frames[2][WIDTH * HEIGHT];
static HWND window;
static COLORREF color = RGB(255, 0, 0);
static char line[100];
static HANDLE line_ready, line_done;

static double milliseconds(void)
{
    LARGE_INTEGER now, rate;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&rate);
    return 1000.0 * (double)now.QuadPart / (double)rate.QuadPart;
}

static LRESULT CALLBACK window_proc(HWND target, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_KEYDOWN) {
        const RECT letter = {290, 290, 310, 310};
        color ^= RGB(255, 0, 255);
        InvalidateRect(target, &letter, FALSE);
    }
    if (message != WM_PAINT)
        return DefWindowProcW(target, message, wparam, lparam);
    PAINTSTRUCT paint;
    HDC dc = BeginPaint(target, &paint);
    SetDCBrushColor(dc, color);
    FillRect(dc, &paint.rcPaint, GetStockObject(DC_BRUSH));
    EndPaint(target, &paint);
    return 0;
}

static void pump_messages(void)
{
    for (MSG message; PeekMessageW(&message, NULL, 0, 0, PM_REMOVE);)
        DispatchMessageW(&message);
}

static void idle_until(double time)
{
    do {
        pump_messages();
        MsgWaitForMultipleObjects(0, NULL, FALSE, (DWORD)max(time - milliseconds(), 1), QS_ALLINPUT);
    } while (milliseconds() < time);
}

static HWND show_window(int x, int y, int width, int height)
{
    HWND shown =
        CreateWindowW(L"load", L"load", WS_POPUP | WS_VISIBLE, x, y, width, height, NULL, NULL, NULL, NULL);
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
    for (int i = 0; i < count; i++) {
        DEVMODEW mode = {.dmSize = sizeof(mode),
                         .dmFields = DM_PELSWIDTH | DM_PELSHEIGHT,
                         .dmPelsWidth = i % 2 ? WIDTH : 1280,
                         .dmPelsHeight = i % 2 ? HEIGHT : 720};
        const double start = milliseconds();
        if (ChangeDisplaySettingsW(&mode, CDS_FULLSCREEN) != DISP_CHANGE_SUCCESSFUL)
            exit(1);
        times[i] = milliseconds() - start;
        idle_until(milliseconds() + 100);
    }
    qsort(times, count, sizeof(*times), by_value);
    return times[count / 2];
}

static void paint_frames(int count)
{
    const BITMAPINFO info = {{sizeof(info.bmiHeader), WIDTH, -HEIGHT, 1, 32, BI_RGB, 0, 0, 0, 0, 0}, {{0}}};
    const double start = milliseconds();
    HDC dc = GetDC(window);
    for (int i = 0; i < count; i++) {
        SetDIBitsToDevice(dc, 0, 0, WIDTH, HEIGHT, 0, 0, 0, HEIGHT, frames[i % 2], &info, DIB_RGB_COLORS);
        idle_until(start + (i + 1) * 1000.0 / 30);
    }
    ReleaseDC(window, dc);
}

static double run(const char *command, int count)
{
    DEVMODEW mode = {.dmSize = sizeof(mode)};
    if (strcmp(command, "frames") == 0 || strcmp(command, "copy") == 0) {
        memset(frames[0], 0x40, sizeof(frames[0]));
        memset(frames[1], 0xc0, sizeof(frames[1]));
    }
    const double start = milliseconds();
    if (strcmp(command, "switch") == 0)
        return time_switches(count);
    if (strcmp(command, "modes") == 0) {
        for (DWORD i = 0; EnumDisplaySettingsW(NULL, i, &mode); i++)
            printf("%lux%lu@%lu ", mode.dmPelsWidth, mode.dmPelsHeight, mode.dmDisplayFrequency);
    } else if (strcmp(command, "show") == 0) {
        window = show_window(0, 0, GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN));
    } else if (strcmp(command, "seen") == 0) {
        for (HDC screen = GetDC(NULL); GetPixel(screen, 300, 300) != color;)
            idle_until(0);
    } else if (strcmp(command, "frames") == 0) {
        paint_frames(count);
    } else if (strcmp(command, "windows") == 0) {
        for (int i = 0; i < count; i++)
            MoveWindow(show_window(i % 20 * 80, i / 20 * 80, 100, 100), i % 20 * 80 + 9, i / 20 * 80 + 9, 100,
                       100, TRUE);
        return milliseconds() - start;
    } else if (strcmp(command, "enum") == 0) {
        const double end = start + count;
        for (count = 0; count % 256 || milliseconds() < end; count++)
            EnumDisplaySettingsW(NULL, count % 8, &mode);
    } else {
        for (int i = 0; i < count; i++)
            memcpy(frames[i % 2], frames[1 - i % 2], sizeof(frames[0]));
    }
    return (milliseconds() - start) * 1000 / max(count, 1);
}

static DWORD WINAPI read_lines(void *unused)
{
    (void)unused;
    while (fgets(line, sizeof(line), stdin))
        SignalObjectAndWait(line_ready, line_done, INFINITE, FALSE);
    ExitProcess(0);
}

int main(void)
{
    const WNDCLASSW class = {.lpfnWndProc = window_proc, .lpszClassName = L"load"};
    RegisterClassW(&class);
    line_ready = CreateEventW(NULL, FALSE, FALSE, NULL);
    line_done = CreateEventW(NULL, FALSE, FALSE, NULL);
    CreateThread(NULL, 0, read_lines, NULL, 0, NULL);
    for (;; pump_messages()) {
        if (MsgWaitForMultipleObjects(1, &line_ready, FALSE, INFINITE, QS_ALLINPUT) != WAIT_OBJECT_0)
            continue;
        const char *command = strtok(line, " \n");
        const char *count = strtok(NULL, " \n");
        printf("%f\n", run(command, count ? atoi(count) : 0));
        fflush(stdout);
        SetEvent(line_done);
    }
}
