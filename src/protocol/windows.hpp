// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <string>
#include <vector>

namespace winekms {

/// A visible top-level window, as wineserver has it. Rectangles are in desktop pixels.
struct WindowInfo {
    uint32_t id = 0;     ///< the HWND
    uint32_t thread = 0; ///< Windows' id
    std::string title;
    std::string class_name;
    Rect rect;
    Rect client;
    bool foreground = false;
    bool minimized = false;
    bool maximized = false;
    bool enabled = true; ///< false under a modal dialog
};

/// From the front to the back.
using WindowList = std::vector<WindowInfo>;

/// As many HWNDs as fit in one message.
constexpr size_t most_windows_asked = 900;

enum class LayerRole : uint32_t {
    window, ///< a top-level window
    view,   ///< 3D content inside a window, from any process
    // The server places these:
    panel,  ///< a helper's on-screen keyboard or list of candidates, above all else
    button, ///< stands for a minimised or flashing window, which a click on it activates
    icon,   ///< a tray icon; its `window` is a number below any HWND
    label,  ///< an icon's tip or balloon, numbered as icons are
};

enum class TrayAction : uint32_t {
    hover, ///< for icon 0, the pointer has left
    press,
    release,
    process_ended, ///< the `icon` is its Windows process id
};

enum class WindowAction : uint32_t { activate, close, minimize, maximize, restore, place };

/// The most urgent kind of message that waits in a thread's queue. Timers do not count.
enum class Backlog : uint32_t {
    none,
    /// Posted messages, painting and pointer motion: what a program can make for itself without end.
    work,
    /// Keys, buttons and wheels.
    input,
};

/// What a window's thread last said of its queue.
struct QueueReport {
    uint64_t stamp = 0; ///< 0 until it has answered
    Backlog backlog = Backlog::none;
    int32_t thread = 0; ///< Linux's id
};

/// What a program's thread tells the desktop's input thread.
struct ThreadReport {
    enum class Kind : uint32_t {
        answer,
        /// One of its windows has come, gone, become active or captured the mouse. An open question may be
        /// lost.
        windows_changed,
        ended,
    };

    uint32_t thread = 0; ///< Windows' id
    Kind kind = Kind::answer;
    uint32_t question = 0; ///< the number of the one that it answers
    Backlog backlog = Backlog::none;
};

/// What the server has seen of one layer.
struct LayerActivity {
    uint32_t window = 0;
    int32_t process = 0; ///< Linux's id
    uint64_t frames = 0;
    bool is_view = false; ///< true for every role but `window`
    bool has_picture = false;
    bool awaits_gpu = false; ///< a frame has come whose fence is still open
    QueueReport queue;
};

struct Activity {
    std::vector<LayerActivity> layers;
    std::vector<int32_t> processes; ///< those that have loaded the driver, except Wine's desktops
    bool key_repeats = false;
    Point pointer;
};

} // namespace winekms
