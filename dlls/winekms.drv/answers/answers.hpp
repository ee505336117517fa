// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The answers to the shims' questions; questions.h has the terms. Any thread may ask.

#include "display/adapters.hpp"
#include "driver_policy/raw_devices.hpp"
#include "questions.h"

namespace winekms {

/// The Unix call. It takes a winekms_question.
NTSTATUS answer_shim(void *question);

namespace answers {

/// The record of a source that has a part of the desktop, or null.
const Record *attached(const Adapters &adapters, int source);

// These give what Win32's functions of the same meaning give. A name has a length, and no terminator.
bool enum_devices(const char16_t *name, size_t length, uint32_t index, WINEKMS_DISPLAY_DEVICEW *info,
                  uint32_t flags);
bool enum_settings(const char16_t *name, size_t length, uint32_t index, WINEKMS_DEVMODEW *mode,
                   uint32_t flags);
int change_settings(const char16_t *name, size_t length, const WINEKMS_DEVMODEW *mode, uint32_t flags);
int config_sizes(uint32_t flags, uint32_t *paths, uint32_t *modes);
int query_config(uint32_t flags, uint32_t *path_count, display_config::Path *paths, uint32_t *mode_count,
                 display_config::ModeInfo *modes, display_config::Arrangement *arrangement);
int set_config(uint32_t path_count, const display_config::Path *paths, uint32_t mode_count,
               const display_config::ModeInfo *modes, uint32_t flags);
int get_device_info(display_config::Header *request);
int set_device_info(const display_config::Header *request);
/// Grows when the displays change, and again when win32u has the change.
int layout_number();

// These give a source.
int source_named(const char16_t *name);
/// Also writes the display's name.
int source_of_dc(HDC dc, char16_t *name);
int nth_attached_source(uint32_t number);

/// Turns a listed rate into the exact one, and back. Any other rate stays as it is.
bool exact_rate(int source, int32_t width, int32_t height, Ratio *rate);
bool listed_rate(Ratio *rate);
bool read_raster(int source, winekms_raster *raster);
/// Returns as the next blank begins, or with `until_end` as one ends.
bool await_blank(int source, bool until_end);

bool describe_monitor(int source, winekms_monitor *monitor);
bool describe_gpu(winekms_gpu *gpu);
/// The handle of one of a source's monitors, and if wanted its name; 0 past the last.
int physical_monitor(int source, uint32_t index, char16_t *name);
// These give 0, or one of Win32's errors.
uint32_t get_control(int monitor, uint8_t code, uint32_t *current, uint32_t *maximum);
uint32_t set_control(int monitor, uint8_t code, uint32_t value);
/// `size` includes the terminator. The text is written only if it fits.
uint32_t list_controls(int monitor, char *text, uint32_t room, uint32_t *size);
uint32_t monitor_capabilities(int monitor, uint32_t *controls, uint32_t *temperatures);
/// The line rate and the frame rate in Hz, and DDC/CI's byte for the polarities.
uint32_t monitor_timing(int monitor, uint32_t *numbers);

/// Gives the address of Status::dpis_differ, and takes that of Process::declared_awareness, or null.
bool exchange_dpi_words(uint64_t *dpis_differ, const uint32_t *declared_awareness);
int monitor_dpi(int source);
/// For a window that follows its monitor's DPI, that DPI; else 0. With `of_frame`, only if its frame does
/// too.
int followed_dpi(HWND window, bool of_frame);
/// For a top-level window of this process. `version` is that of its awareness, or 0 to leave it.
bool note_awareness(HWND window, int version, bool scales_frame);
int awareness_version(HWND window);
/// Sends the WM_DPICHANGED that a move has made due.
bool window_moved(HWND window);
/// Fits a maximised window to the monitor that its program sees.
bool fit_window(HWND window, RECT *rect);
/// Likewise for one of Wine's menus. With `enlarges`, it is enlarged although its program is not.
bool place_menu(HWND window, RECT *rect, bool enlarges);

// These count in the calling thread's pixels, and give false where Wine's answer is right as it is.

/// Corrects a part of one monitor, such as its work area.
bool screen_rect(RECT *rect);
bool virtual_screen(RECT *rect);
/// Puts one pixel of the monitor that has most of `rect`, or is nearest to it, in its place. Says whether
/// they overlap.
bool nearest_monitor(RECT *rect, BOOL *overlaps);
/// Corrects what Wine has said of a window, and what it is about to be told. A relative rectangle is only
/// scaled.
bool rect_from_window(HWND window, RECT *rect, bool is_relative);
bool rect_to_window(HWND window, RECT *rect, bool is_relative);
bool window_at(int x, int y, uint32_t *window);
/// The pointer's position, in the pixels of `window` if there is one.
bool pointer_at(HWND window, POINT *point);
/// A position from 0 to 65535 covers the primary, or with MOUSEEVENTF_VIRTUALDESK the virtual screen. Without
/// MOUSEEVENTF_ABSOLUTE it is in pixels.
bool put_pointer(int x, int y, uint32_t flags);
/// Sends a program's click or turn of the wheel, if wineserver would give it to the wrong window.
bool send_aimed(uint32_t flags, uint32_t data, ULONG_PTR extra);

/// Writes up to WINEKMS_MOST_DEVICES handles, and gives their number.
int raw_devices_of(RawType type, uint32_t *handles);
/// Gives its type. There is no answer for a device of Wine's, or one that has gone.
int describe_raw_device(uint32_t handle, char16_t *name);
// These correct an event of raw input, and give its device's handle; 0 if Wine's is right.
int unmark_mouse(RAWMOUSE *mouse);
int unmark_key(RAWKEYBOARD *key);

/// SM_DIGITIZER.
int digitizers();
/// Tells the server what the window under a primary finger has a use for, in winekms_wish bits.
bool touch_wishes(uint32_t finger, uint32_t wishes);
/// This thread has dealt with a key or a button, which may have moved its caret.
bool input_handled();
/// For the pen's next WM_POINTER message that has this lparam.
bool take_pen(uint32_t position, winekms_pen *pen);
bool describe_gesture(uint32_t handle, winekms_gesture *gesture);

bool displays_are_on();
/// await_notice() tells of the changes from now on.
bool follow_monitors();
/// For one thread. Waits for the next winekms_notice, and writes the path of its monitor, if it has one.
int await_notice(char16_t *path);

/// A program has switched to this top-level window's desktop.
bool desktop_switched(HWND window);

bool shim_placed(const char *name);

} // namespace answers
} // namespace winekms
