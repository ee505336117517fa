/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* questions.exe QUESTION: asks one question about the displays, as the first thing that its process does, and
 * prints the answer as JSON. It imports every function statically. A question that waits for the test prints
 * a line for each thing that it hears, until its input ends. */
#ifndef QUESTIONS_H
#define QUESTIONS_H

#define _WIN32_WINNT 0x0a00 /* NOLINT(bugprone-reserved-identifier) */
#define COBJMACROS
#include <windows.h>

#include <stdio.h>

/* clang-format off */
#define QUESTIONS(X) \
    X(devices) X(settings) X(change) X(caps) X(raw_dpi) X(paths) X(validate) X(targets) X(set_info) \
    X(kmt) X(dwm) X(dxgi) X(dxgi_switch) X(gpu) X(d3d9) X(d3d8) X(ddraw) X(ddraw_com) X(blank_times) \
    X(many_readings) \
    X(physical) X(controls) X(hotplug) X(power) X(power_callback) X(switch_desktop)
/* clang-format on */

#define DECLARE_QUESTION(name) void ask_##name(void);
QUESTIONS(DECLARE_QUESTION)

/* JSON. A key is null inside a list. */
void begin(const char *key, char bracket);
void end(char bracket);
void put(const char *key, double number);
void put_text(const char *key, const WCHAR *text);
void put_ansi(const char *key, const char *text);
#define PUT_LIST(key, ...)                                                                                   \
    put_list(key, (double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double))
void put_list(const char *key, const double *numbers, size_t count);
void end_line(void);

/* Ends the program if `condition` fails. */
#define NEED(condition) need(condition, #condition)
void need(BOOL holds, const char *what);

/* In the order of EnumDisplayDevices. Null past the last. */
HMONITOR nth_monitor(int number);
MONITORINFOEXW about_monitor(int number);
HWND make_window(WNDPROC procedure);
double seconds_now(void);

/* Puts the time that a row of calls of `wait` takes, the shortest of them, and how many failed. */
void put_waits(const char *key, BOOL (*wait)(void *), void *argument);
/* Reads a scan line over some frames, each time between two of D3DKMT's readings of that monitor. Puts how
 * many were out of that range, and the highest. `read` gives -1 in the blank. */
void put_scan_lines(const char *key, int monitor, int (*read)(void *), void *argument);

/* An IDXGIOutput6 and an IDirect3DDevice9Ex, and their waits. */
void *dxgi_output(int number);
void *d3d9_device(int adapter);
BOOL wait_dxgi(void *output);
BOOL wait_d3d9(void *device);
int read_d3d9(void *device);

#endif
