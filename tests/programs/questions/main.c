/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "questions.h"

#include <stdlib.h>
#include <string.h>

static BOOL needs_comma;

static void put_key(const char *key)
{
    if (needs_comma)
        putchar(',');
    if (key)
        printf("\"%s\":", key);
    needs_comma = TRUE;
}

void begin(const char *key, char bracket)
{
    put_key(key);
    putchar(bracket);
    needs_comma = FALSE;
}

void end(char bracket)
{
    putchar(bracket);
    needs_comma = TRUE;
}

void put(const char *key, double number)
{
    put_key(key);
    printf("%.17g", number);
}

void put_list(const char *key, const double *numbers, size_t count)
{
    begin(key, '[');
    for (size_t i = 0; i < count; i++)
        put(NULL, numbers[i]);
    end(']');
}

void put_text(const char *key, const WCHAR *text)
{
    put_key(key);
    putchar('"');
    for (; *text; text++)
        printf("\\u%04x", *text);
    putchar('"');
}

void put_ansi(const char *key, const char *text)
{
    WCHAR wide[1024] = {0};
    MultiByteToWideChar(CP_ACP, 0, text, -1, wide, ARRAYSIZE(wide) - 1);
    put_text(key, wide);
}

void end_line(void)
{
    putchar('\n');
    fflush(stdout);
    needs_comma = FALSE;
}

void need(BOOL holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "questions.exe: %s fails, with error %lu\n", what, GetLastError());
    exit(1);
}

HMONITOR nth_monitor(int number)
{
    DISPLAY_DEVICEW device = {.cb = sizeof(device)};
    for (DWORD i = 0; EnumDisplayDevicesW(NULL, i, &device, 0); i++) {
        DEVMODEW mode = {.dmSize = sizeof(mode)};
        if (device.StateFlags & DISPLAY_DEVICE_ATTACHED_TO_DESKTOP && number-- == 0 &&
            EnumDisplaySettingsW(device.DeviceName, ENUM_CURRENT_SETTINGS, &mode))
            return MonitorFromPoint((POINT){mode.dmPosition.x, mode.dmPosition.y}, MONITOR_DEFAULTTONULL);
    }
    return NULL;
}

MONITORINFOEXW about_monitor(int number)
{
    MONITORINFOEXW about = {.cbSize = sizeof(about)};
    NEED(GetMonitorInfoW(nth_monitor(number), (MONITORINFO *)&about));
    return about;
}

HWND make_window(WNDPROC procedure)
{
    RegisterClassW(&(WNDCLASSW){.lpfnWndProc = procedure, .lpszClassName = L"questions"});
    return CreateWindowW(L"questions", L"questions", WS_POPUP | WS_VISIBLE, 0, 0, 64, 64, NULL, NULL, NULL,
                         NULL);
}

double seconds_now(void)
{
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
}

int main(int argc, char **argv)
{
    SetErrorMode(SEM_NOGPFAULTERRORBOX);
#define ASK_IF_NAMED(name)                                                                                   \
    if (argc == 2 && strcmp(argv[1], #name) == 0) {                                                          \
        ask_##name();                                                                                        \
        end_line();                                                                                          \
        return 0;                                                                                            \
    }
    QUESTIONS(ASK_IF_NAMED)
    return 2;
}
