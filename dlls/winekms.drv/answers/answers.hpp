// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The answers to the shims' questions; questions.h has the terms. Any thread may ask.

#include "display/adapters.hpp"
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
