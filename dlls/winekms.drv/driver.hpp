// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/zoom.hpp"
#include "process.hpp"
#include "unixlib.h"

namespace winekms {

/// Ends this process when the other end of a socket or a pipe is closed.
void end_on_hang_up(int fd);

/// The current time, in the protocol's format. Take it before asking wineserver for the state to report.
struct Stamp {
    uint64_t time = std::chrono::nanoseconds{Clock::now().time_since_epoch()}.count();

    uint32_t high() const { return time >> 32; }
    uint32_t low() const { return static_cast<uint32_t>(time); }
};

/// Messages of the driver's own, in the range that Wine hands to pWindowMessage.
enum : UINT {
    activated_message =
        WINEKMS_ACTIVATED_MESSAGE, ///< the window has become its thread's active one, or the foreground
    appeared_message,              ///< the window was active already, and has come to the screen
    minimized_message,
    recalled_message, ///< the user has asked for the window back; the message restores it
    relocate_message, ///< wparam and lparam hold the position and the size, or 0x0, in 16-bit halves
    follow_message,   ///< the monitors have changed; wparam is their layout_mark()
    dpi_message,      ///< wparam is a DpiStep
    touch_message,
    gesture_message,
    pen_pointer_message, ///< like pen_message, with the position in pixels
    pen_message,         ///< for the window under the pen
    pen_packet_message,  ///< a pen_message, passed on to wintab32.dll's window
    text_field_message,
    composition_message,
    flash_message,   ///< a flashing window's next step is due
    balloon_message, ///< for the desktop window: the balloon's time is over
    execution_state_message,
    queue_message,     ///< for `wait`
    question_message,  ///< wparam is the number of an UnreadInput's question
    injection_message, ///< for the desktop window: Status::watches_injection has been set
    layout_message,    ///< the keyboard has another layout
    wake_message,      ///< only makes a thread look at its queue
    present_message,   ///< see Window::canvas_used
};

// The folders that are named after Wine versions define these, and hold all else that differs.

/// Fills in the entry points whose form depends on the version.
void add_version_entries(user_driver_funcs &funcs);
/// Whether win32u tells the focus window of a new keyboard layout.
extern const bool wine_announces_layouts;
/// Whether wineserver knows which desktop has the input.
extern const bool wine_switches_desktops;
/// Gives a window the foreground, whichever process has the foreground now.
void force_foreground(HWND window);
/// What GetMessageExtraInfo gives this thread.
UINT64 message_extra();
/// Gives Wine's IME an input method's texts, of which each may be null. Null for a Wine that has no IME of
/// its own.
extern void (*const post_composition)(HWND window, const WCHAR *unfinished, int cursor,
                                      const WCHAR *finished);
/// Makes wineserver accept this thread's input as input for the thread's desktop.
void claim_input();
/// Sends input to wineserver as if from hardware. With a `window`, a click goes to that window.
void send_input(HWND window, const INPUT &input);
/// The DPI that a window draws for on every monitor, or 0 if it follows its monitor's.
int window_dpi(HWND window);
/// window_dpi() for this thread.
int thread_dpi();
/// While `work` runs, Wine takes this thread's positions as those of a program with that DPI. It gives every
/// monitor the prefix's DPI, so with 0 a window's position is the one that it has at the prefix's.
void with_dpi(int dpi, const std::function<void()> &work);
/// In the window's own pixels. The window may be of any process.
Rect own_rect(HWND window);
Size client_size(HWND window);
/// RegisterClipboardFormat.
UINT clipboard_format(std::u16string name);
/// Both return an empty path where there is no equivalent.
std::string unix_path_of(const std::u16string &windows_path);
std::u16string windows_path_of(const std::string &unix_path);
/// One round of reload_displays().
void report_displays();

} // namespace winekms
