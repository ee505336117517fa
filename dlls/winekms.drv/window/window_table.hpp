// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/anchor.hpp"
#include "wine.hpp"

#include <map>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace winekms {

class Drawable;
class View;
class Window;

/// What WGL keeps for each window.
struct WindowFormat {
    int chosen = 0; ///< by the program, once
    int in_use = 0; ///< wined3d changes this as it likes
    int swap_interval = 1;
};

/// For a top-level window. The DPIs are its monitor's, and 0 until it has been placed.
struct WindowDpi {
    int shown = 0;
    int told = 0;            ///< the DPI that the window was last told
    bool is_held = false;    ///< while the monitors change, and the window may be on the wrong one
    bool is_dragged = false; ///< a dragged window is told only afterwards
    int version = 0;         ///< of the window's awareness of each monitor's DPI, which Wine does not keep
    bool scales_frame = false;
};

/// What ties a top-level window to its monitor.
struct WindowAnchors {
    std::optional<Anchor> normal; ///< for its place when it is neither minimised nor maximised
    std::optional<Anchor> maximized;
    uint32_t mode_changes = 0; ///< Process::mode_changes when the window last followed its monitor
};

struct Flash {
    DWORD flags = 0;
    uint32_t steps_left = 0; ///< odd while the window is lit
    uint32_t milliseconds = 0;
};

/// All that this process keeps for one window. Another process's window gets a record only for 3D.
struct WindowRecord {
    std::shared_ptr<Window> top_level;
    std::shared_ptr<window_surface> surface; ///< the present one, if it is the driver's
    std::vector<std::weak_ptr<View>> views;
    WindowFormat format;
    WindowDpi dpi;
    WindowAnchors anchors;
    Flash flash;
    std::weak_ptr<Drawable> drawable;
};

/// Any thread may use the table. It returns copies, so nothing is used or destroyed under its lock.
class WindowTable {
public:
    /// An empty value for an unknown window.
    template <typename T>
    T get(HWND window, T WindowRecord::*member) const
    {
        const std::lock_guard lock{mutex_};
        const auto found = records_.find(window);
        return found == records_.end() ? T{} : found->second.*member;
    }

    /// Returns the value that it replaces.
    template <typename T>
    T set(HWND window, T WindowRecord::*member, std::type_identity_t<T> value)
    {
        const std::lock_guard lock{mutex_};
        return std::exchange(records_[window].*member, std::move(value));
    }

    /// Gives the window `fresh`, unless another thread was first. Returns the Window that is now in the
    /// record.
    std::shared_ptr<Window> add_top_level(HWND window, const std::shared_ptr<Window> &fresh);
    void add_view(HWND window, const std::shared_ptr<View> &view);
    std::vector<std::shared_ptr<View>> views() const;
    std::vector<HWND> dragged_to_another_dpi() const;

    WindowRecord take(HWND window);
    /// Removes and returns the records of one thread's top-level windows.
    std::vector<WindowRecord> take_all_of(DWORD thread);

private:
    mutable std::mutex mutex_;
    std::map<HWND, WindowRecord> records_;
};

} // namespace winekms
