/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A Windows program that tests steer through its standard input, one line each way:
 *
 *   call DLL FUNCTION ARG...    an ARG is a number, or x and the hex of a buffer to pass by address.
 *                               The reply is the result, then each buffer as the call left it.
 *   messages                    the reply is every message that its windows got since the last time,
 *                               each as window,message,wparam,lparam.
 *
 * Windows of the class "probe" fill their client area with the COLORREF in their creation parameter.
 * What needs a callback is exported, and is called with this program's name as the DLL. */
#include "lines.h"
#include "probe_input.h"

#include <stdlib.h>
#include <string.h>

#define MOST_ARGUMENTS 14

static char message_log[1 << 20];
static size_t message_log_length;

static void log_message(HWND window, UINT message, LONGLONG wparam, LONGLONG lparam)
{
    const size_t room = sizeof(message_log) - message_log_length;
    if (room > 100)
        message_log_length += snprintf(message_log + message_log_length, room, " %lld,%u,%lld,%lld",
                                       (LONGLONG)(LONG_PTR)window, message, wparam, lparam);
}

/* Raw mouse motion is logged as WM_INPUT with the two distances, and a position as one to window 0. */
static void log_raw_input(HWND window, HRAWINPUT handle)
{
    RAWINPUT input;
    UINT size = sizeof(input);
    if (GetRawInputData(handle, RID_INPUT, &input, &size, sizeof(input.header)) != (UINT)-1 &&
        input.header.dwType == RIM_TYPEMOUSE)
        log_message(input.data.mouse.usFlags & MOUSE_MOVE_ABSOLUTE ? NULL : window, WM_INPUT,
                    input.data.mouse.lLastX, input.data.mouse.lLastY);
}

static LPARAM last_click_extra;

__declspec(dllexport) LPARAM click_extra(void)
{
    return last_click_extra;
}

static BOOL translates_packets;

__declspec(dllexport) void translate_packets(void)
{
    translates_packets = TRUE;
}

/* Polls a key as a game does, and returns how many looks missed it after the message that it was down. */
__declspec(dllexport) int looks_behind_message(int key)
{
    MSG message;
    SetWindowTextW(GetActiveWindow(), L"polling");
    while (!PeekMessageW(&message, NULL, WM_KEYDOWN, WM_KEYDOWN, PM_REMOVE)) {
        GetAsyncKeyState(key);
        Sleep(1);
    }
    int looks = 0;
    for (; GetAsyncKeyState(key) >= 0; looks++)
        Sleep(1);
    SetWindowTextW(GetActiveWindow(), L"probe");
    return looks;
}

static DWORD key_delay;

__declspec(dllexport) void slow_keys(DWORD delay_ms)
{
    key_delay = delay_ms;
}

static BOOL holds_still;

/* From now on its windows decline system commands, moves and resizes. */
__declspec(dllexport) void hold_still(void)
{
    holds_still = TRUE;
}

static BOOL detects_drags;

/* From now on a press starts DragDetect, whose answer is logged as a WM_LBUTTONDOWN to window 0. */
__declspec(dllexport) void detect_drags(void)
{
    detects_drags = TRUE;
}

static LRESULT CALLBACK window_proc(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_INPUT)
        log_raw_input(window, (HRAWINPUT)lparam);
    else
        log_message(window, message, (LONG_PTR)wparam, lparam);

    if (note_input(message, wparam, lparam))
        return 0;
    /* As Java does. The character is logged as a WM_CHAR to window 0. */
    if (message == WM_KEYDOWN && wparam == VK_PACKET && translates_packets) {
        WCHAR text[2] = {0};
        ToUnicode(VK_PACKET, LOBYTE(HIWORD(lparam)), (BYTE[256]){0}, text, 2, 0);
        log_message(NULL, WM_CHAR, text[0], 0);
    }
    if (message == WM_CHAR && key_delay)
        Sleep(key_delay);
    if (message == WM_SYSCOMMAND && holds_still)
        return 0;
    if (message == WM_WINDOWPOSCHANGING && holds_still)
        ((WINDOWPOS *)lparam)->flags |= SWP_NOMOVE | SWP_NOSIZE; /* NOLINT(performance-no-int-to-ptr) */
    if (message == WM_LBUTTONDOWN)
        last_click_extra = GetMessageExtraInfo();
    if (message == WM_LBUTTONDOWN && detects_drags)
        log_message(NULL, message, DragDetect(window, (POINT){LOWORD(lparam), HIWORD(lparam)}), 0);
    if (message == WM_DPICHANGED) {
        const RECT *to = (const RECT *)lparam; /* NOLINT(performance-no-int-to-ptr) */
        SetWindowPos(window, NULL, to->left, to->top, to->right - to->left, to->bottom - to->top,
                     SWP_NOZORDER);
    }
    if (message == WM_NCCREATE)
        SetWindowLongPtrW(window, GWLP_USERDATA, (LONG_PTR)((CREATESTRUCTW *)lparam)->lpCreateParams);
    if (message != WM_PAINT)
        return DefWindowProcW(window, message, wparam, lparam);
    PAINTSTRUCT paint;
    HDC dc = BeginPaint(window, &paint);
    SetDCBrushColor(dc, (COLORREF)GetWindowLongPtrW(window, GWLP_USERDATA));
    FillRect(dc, &paint.rcPaint, GetStockObject(DC_BRUSH));
    EndPaint(window, &paint);
    return 0;
}

static DWORD swallowed_key, hook_delay;

/* Each key that it sees is logged as a message to window 0. */
static LRESULT CALLBACK keyboard_hook(int code, WPARAM message, LPARAM lparam)
{
    const KBDLLHOOKSTRUCT *key = (KBDLLHOOKSTRUCT *)lparam; /* NOLINT(performance-no-int-to-ptr) */
    log_message(NULL, (UINT)message, key->vkCode, key->flags);
    Sleep(hook_delay);
    return key->vkCode == swallowed_key ? 1 : CallNextHookEx(NULL, code, message, lparam);
}

__declspec(dllexport) BOOL hook_keys(DWORD swallowed, DWORD delay_ms)
{
    swallowed_key = swallowed;
    hook_delay = delay_ms;
    return SetWindowsHookExW(WH_KEYBOARD_LL, keyboard_hook, GetModuleHandleW(NULL), 0) != NULL;
}

static LRESULT CALLBACK mouse_hook(int code, WPARAM message, LPARAM lparam)
{
    if (message == WM_MOUSEMOVE && GetCapture()) {
        SetWindowTextW(GetCapture(), L"stalled");
        while (GetAsyncKeyState(VK_LBUTTON) < 0)
            Sleep(1);
    }
    return CallNextHookEx(NULL, code, message, lparam);
}

/* Stops in the middle of taking a drag's move until the button is up, as a thread on a busy machine may. */
__declspec(dllexport) BOOL stall_in_drags(void)
{
    return SetWindowsHookExW(WH_MOUSE, mouse_hook, NULL, GetCurrentThreadId()) != NULL;
}

static DWORD WINAPI show_window(void *color)
{
    CreateWindowW(L"probe", L"probe", WS_POPUP | WS_VISIBLE, 0, 0, 100, 100, NULL, NULL, NULL, color);
    for (MSG message; GetMessageW(&message, NULL, 0, 0);)
        DispatchMessageW(&message);
    return 0;
}

/* Starts a thread with a window of 100x100 at the origin, and returns its handle. */
__declspec(dllexport) HANDLE window_on_a_thread(void *color)
{
    return CreateThread(NULL, 0, show_window, color, 0, NULL);
}

static DWORD WINAPI invert_late(void *dc)
{
    Sleep(300);
    return PatBlt(dc, 0, 0, 100, 100, DSTINVERT);
}

/* Starts a thread that inverts 100x100 pixels, once this thread has gone back to sleep. */
__declspec(dllexport) HANDLE invert_on_a_thread(HDC dc)
{
    return CreateThread(NULL, 0, invert_late, dc, 0, NULL);
}

/* On i386 a function pops its own arguments, however many it takes. The frame that alloca forces puts
 * the stack right again, so one cast serves for all. */
__attribute__((noinline)) static ULONG_PTR invoke(FARPROC function, const ULONG_PTR *a)
{
    typedef ULONG_PTR U;
    typedef U (*any)(U, U, U, U, U, U, U, U, U, U, U, U, U, U);
    volatile char *frame = __builtin_alloca(1 + (a[0] & 1));
    *frame = 0;
    const volatile U result = ((any)(void (*)(void))function)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7],
                                                              a[8], a[9], a[10], a[11], a[12], a[13]);
    return result;
}

static unsigned char *from_hex(const char *hex, size_t length)
{
    unsigned char *bytes = malloc(length + 1);
    for (size_t i = 0; i < length; i++) {
        const char pair[] = {hex[2 * i], hex[2 * i + 1], 0};
        bytes[i] = (unsigned char)strtoul(pair, NULL, 16);
    }
    return bytes;
}

/* OpenGL's extensions count as opengl32.dll's functions. */
static FARPROC find_function(HMODULE library, const char *name)
{
    FARPROC function = GetProcAddress(library, name), find = GetProcAddress(library, "wglGetProcAddress");
    return function || !find ? function : ((FARPROC(WINAPI *)(const char *))(void (*)(void))find)(name);
}

static void call(void)
{
    ULONG_PTR arguments[MOST_ARGUMENTS] = {0};
    unsigned char *buffers[MOST_ARGUMENTS] = {0};
    size_t lengths[MOST_ARGUMENTS] = {0};
    HMODULE library = LoadLibraryA(strtok(NULL, " \n"));
    FARPROC function = find_function(library, strtok(NULL, " \n"));
    const char *word;
    for (int i = 0; i < MOST_ARGUMENTS && (word = strtok(NULL, " \n")); i++) {
        if (word[0] == 'x') {
            lengths[i] = strlen(word) / 2;
            buffers[i] = from_hex(word + 1, lengths[i]);
        }
        arguments[i] = buffers[i] ? (ULONG_PTR)buffers[i] : (ULONG_PTR)strtoll(word, NULL, 10);
    }
    if (function)
        printf("%llu", (ULONGLONG)invoke(function, arguments));
    else
        printf("missing");
    for (int i = 0; i < MOST_ARGUMENTS; i++) {
        if (buffers[i])
            printf(" x");
        for (size_t at = 0; at < lengths[i]; at++) {
            putchar("0123456789abcdef"[buffers[i][at] >> 4]);
            putchar("0123456789abcdef"[buffers[i][at] & 15]);
        }
        free(buffers[i]);
    }
}

static void answer(char *request)
{
    if (strcmp(strtok(request, " \n"), "call") == 0) {
        call();
    } else {
        fwrite(message_log, 1, message_log_length, stdout);
        message_log_length = 0;
    }
}

/* The arguments name files for its input and output, where the program that starts it passes none on. */
int main(int argc, char **argv)
{
    if (argc == 3 && (!freopen(argv[1], "r", stdin) || !freopen(argv[2], "w", stdout)))
        return 1;
    if (getenv("PROBE_DPI_CONTEXT")) /* before Wine loads the driver, as in any program that sets it */
        invoke(GetProcAddress(LoadLibraryA("user32"), "SetProcessDpiAwarenessContext"),
               (ULONG_PTR[MOST_ARGUMENTS]){strtol(getenv("PROBE_DPI_CONTEXT"), NULL, 10)});
    const WNDCLASSW class = {
        .lpfnWndProc = window_proc, .hCursor = LoadCursor(NULL, IDC_ARROW), .lpszClassName = L"probe"};
    RegisterClassW(&class);
    answer_lines(answer);
}
