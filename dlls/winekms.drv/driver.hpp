#pragma once

#include "base/clock.hpp"
#include "base/zoom.hpp"
#include "client/connection.hpp"
#include "wine.hpp"

#include <mutex>

namespace winekms {

/// This process's connection, from the driver's start until the process ends.
const Connection &server();

/// Ends this process when the other end of a socket or a pipe is closed.
void end_on_hang_up(int fd);

/// For state that lives as long as the process. It is never destroyed, because Wine's other threads run on
/// while one exits.
template <typename T>
T &process_wide()
{
    static T &instance = *new T;
    return instance;
}

/// A copy of something that the server owns, fetched again only when its serial number has changed.
template <typename T>
class Cached {
public:
    template <typename Fetch>
    std::shared_ptr<const T> get(uint32_t serial, Fetch fetch)
    {
        const std::lock_guard lock{mutex_};
        if (!value_ || serial != serial_) {
            value_ = fetch();
            serial_ = serial;
        }
        return value_;
    }

private:
    std::mutex mutex_;
    uint32_t serial_ = 0;
    std::shared_ptr<const T> value_;
};

/// Now, as the wire wants it. Take it before asking wineserver for the state to report.
struct Stamp {
    uint64_t time = std::chrono::nanoseconds{Clock::now().time_since_epoch()}.count();

    uint32_t high() const { return time >> 32; }
    uint32_t low() const { return static_cast<uint32_t>(time); }
};

/// Messages of the driver's own, in the range that Wine hands to pWindowMessage.
enum : UINT {
    raise_message = 0x80001000,
    light_caption_message,
    relocate_message, ///< wparam and lparam hold the position and the size, in 16-bit halves
    execution_state_message,
    queue_message,
};

// Each Wine version has a folder that defines these, and holds all else that differs.

/// Fills in the entry points whose form depends on the version.
void add_version_entries(user_driver_funcs &funcs);
/// Drops the driver's hold on the GDI surface of a window that is gone. Makes no call to Wine.
void forget_surface(HWND window);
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
