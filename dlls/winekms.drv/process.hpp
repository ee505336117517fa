// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// All that the driver keeps for the length of a process. docs/contributing.md has the order of the locks.

#include "base/cached.hpp"
#include "base/handle_map.hpp"
#include "client/pictures.hpp"
#include "driver_policy/shown_records.hpp"
#include "driver_policy/source_owners.hpp"
#include "questions.h"
#include "window/window_table.hpp"

#include <deque>
#include <semaphore.h>

namespace winekms {

struct Adapters;
class ClipboardManager;
struct DisplayDc;
struct KeyTable;
class Tray;

struct CursorState {
    std::mutex mutex;
    std::optional<HCURSOR> sent;
    int dpi = 0;
    std::atomic<bool> clipped = false;
};

/// A one-shot event. The C++ library's waits will not do: Wine ends a waiting thread by unwinding its stack,
/// which makes them abort.
class Gate {
public:
    Gate() { sem_init(&passes_, 0, 0); }

    void open() { sem_post(&passes_); }
    void wait()
    {
        while (sem_wait(&passes_) != 0) {
        }
        open();
    }

private:
    sem_t passes_{};
};

/// In explorer.exe: from the thread that makes the desktop window to the driver's two threads.
struct Handover {
    Gate ready; ///< the other members are written before this gate opens, and only read after
    HDESK desktop = nullptr;
    std::shared_ptr<const Adapters> adapters;
};

/// In the explorer.exe of a virtual desktop, for the thread of its window.
struct VirtualDesktop {
    Size size; ///< the requested size
    bool is_open = false;
    Rect background;
};

/// A Vulkan surface's or swap chain's view, and the size that a swap chain was made for.
struct Presentation {
    std::shared_ptr<View> view;
    Size size;
};

/// The bitmap that a Sketch draws on. It is made on first use, and only grows.
struct ScratchPad {
    std::mutex mutex;
    std::shared_ptr<SharedPixels> pixels;
    HBITMAP bitmap = nullptr;
};

/// A finger or the pen, at one of this process's windows.
struct Contact {
    HWND window = nullptr;
    int16_t hit_test = HTNOWHERE;
    bool is_down = false;
};

/// What the shims fetch for the messages that have been posted and not yet read.
struct TouchDetails {
    std::mutex mutex;
    HWND gesture_window = nullptr; ///< where the last primary finger landed
    std::deque<winekms_gesture> gestures;
    std::deque<std::pair<LPARAM, PenState>> pen_states; ///< with their messages' positions
};

/// State shared between the driver and wintab32.dll.
struct Tablet {
    std::mutex mutex;
    HWND receiver = nullptr;  ///< wintab32.dll's window
    std::vector<HWND> owners; ///< the windows that own its contexts
    HWND owner = nullptr;     ///< the owner that gets the pen's packets
    PenState pen{.is_near = 0};
    Point position; ///< in the tablet's units
    std::atomic<uint32_t> serial = 0;
};

/// In explorer.exe: the hooks that see the input that programs make.
struct InjectionWatch {
    std::mutex mutex;
    HOOKPROC keyboard_hook = nullptr; ///< in the PE half
    HOOKPROC mouse_hook = nullptr;
    HHOOK keyboard = nullptr; ///< null while they are not installed
    HHOOK mouse = nullptr;
};

/// For the shims' thread that passes notices on.
struct NoticeReader {
    uint32_t notices_serial = 0;
    uint32_t noticed_serial = 0;
    Records known;
    std::deque<MonitorNotice> pending;
};

struct Process {
    const std::unique_ptr<Connection> server;
    const bool is_explorer;
    Tray &tray;
    const Pictures pictures{*server};
    WindowTable windows;
    HandleMap<HDC, DisplayDc *> device_contexts;
    ScratchPad scratch_pad;
    Cached<std::vector<ViewArea>> view_areas;
    Cached<Adapters> adapters;
    std::atomic<uint32_t> mode_changes = 0;       ///< how many this process has asked for
    std::atomic<bool> has_temporary_mode = false; ///< the last of those had CDS_FULLSCREEN
    std::atomic<bool> has_unreported_change = false;
    std::atomic<bool> watches_blanks = false;
    /// In the shims, where win32u does not keep the process's awareness of DPI.
    std::atomic<const uint32_t *> declared_awareness = nullptr;
    NoticeReader notices;
    Cached<KeyTable> key_table;
    HandleMap<uint16_t, std::shared_ptr<const KeyTable>> other_key_tables; ///< by Windows' number
    CursorState cursor;
    HandleMap<uint16_t, Contact> contacts; ///< by pointer id
    TouchDetails touch_details;
    HandleMap<DWORD, std::pair<HWND, Rect>> composition_place; ///< by thread
    std::atomic<bool> has_shims = false;
    Tablet tablet;
    ClipboardManager *clipboard_manager = nullptr; ///< only for explorer.exe's clipboard thread
    std::atomic<uint32_t> awaited_clipboard_news = 0;
    std::atomic<bool> has_had_foreground = false;
    Handover handover;
    InjectionWatch injection;
    VirtualDesktop virtual_desktop;
    /// Only where win32u leaves VK_KHR_win32_surface to the driver.
    HandleMap<uint64_t, Presentation> vulkan_surfaces, vulkan_swapchains;
    /// Only where win32u leaves the D3DKMT calls to the driver.
    HandleMap<D3DKMT_HANDLE, std::optional<LUID>> open_adapters;
    SourceOwners source_owners;
};

/// Made when the driver starts. Never destroyed, because Wine's other threads keep running while one thread
/// exits the process.
Process &process();

inline const Connection &server()
{
    return *process().server;
}

} // namespace winekms
