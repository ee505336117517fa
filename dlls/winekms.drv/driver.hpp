#pragma once

#include "base/clock.hpp"
#include "base/zoom.hpp"
#include "process.hpp"
#include "unixlib.h"

namespace winekms {

/// Ends this process when the other end of a socket or a pipe is closed.
void end_on_hang_up(int fd);

/// Now, as the wire wants it. Take it before asking wineserver for the state to report.
struct Stamp {
    uint64_t time = std::chrono::nanoseconds{Clock::now().time_since_epoch()}.count();

    uint32_t high() const { return time >> 32; }
    uint32_t low() const { return static_cast<uint32_t>(time); }
};

/// Messages of the driver's own, in the range that Wine hands to pWindowMessage.
enum : UINT {
    activated_message =
        WINEKMS_ACTIVATED_MESSAGE, ///< the window has become its thread's active one, or the foreground
    appeared_message,              ///< it was that already, and has come to the screen
    minimized_message,
    recalled_message, ///< the user has asked for it back; the message restores it
    relocate_message, ///< wparam and lparam hold the position and the size, in 16-bit halves
    execution_state_message,
    queue_message,
    layout_message, ///< the keyboard has another layout
    wake_message,   ///< only makes a thread look at its queue
};

// The folders that are named after Wine versions define these, and hold all else that differs.

/// Fills in the entry points whose form depends on the version.
void add_version_entries(user_driver_funcs &funcs);
/// Whether ChangeDisplaySettings reaches the driver in a virtual desktop too.
extern const bool driver_sets_virtual_modes;
/// Whether win32u tells the focus window of a new keyboard layout.
extern const bool wine_announces_layouts;
/// Gives a window the foreground, whichever process has that now.
void force_foreground(HWND window);
/// What GetMessageExtraInfo gives this thread.
UINT64 message_extra();
/// Has wineserver take this thread's input for its desktop's.
void claim_input();
/// Hands wineserver input as from hardware. With a `window`, a click goes there.
void send_input(HWND window, const INPUT &input);
/// In screen pixels, for a window of any process.
Rect window_rect(HWND window);
/// In the window's own pixels.
Size client_size(HWND window);
/// From a window's own pixels to the screen's.
Zoom window_zoom(HWND window);
/// While `work` runs, this thread's positions are in screen pixels, whatever its program knows of DPI.
void in_screen_pixels(const std::function<void()> &work);
/// Makes win32u ask for the displays again, and fits the desktop window to them.
void reload_displays();

} // namespace winekms
