// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver.hpp"
#include "driver_policy/focus.hpp"

namespace winekms {

/// wineserver's windows, as the desktop's input thread sees them.
class WineFocusWorld final : public FocusWorld {
public:
    Window foreground() const override;
    WineThread thread_of(uint32_t window) const override;
    bool declines_keys(uint32_t window) const override;
    uint32_t top_window(uint32_t except_process) const override;
    bool activate(uint32_t window) override;
    bool is_alt_down() const override;

private:
    mutable Window last_foreground_; ///< saves asking for its thread at each key
};

/// One of a thread's visible windows, or null.
HWND window_of_thread(DWORD thread);

/// The thread that has captured the mouse, or 0. It may be in a loop that takes only the mouse's messages, as
/// DragDetect and a caption's buttons are, where a sent message reaches it and a posted one does not.
DWORD tracking_thread();

/// For UnreadInput::Ask. It leads to answer_question() on that thread.
bool ask_thread(uint32_t thread, uint32_t question, bool is_button_down);

/// Whether a click on this window would give another thread the foreground.
bool click_changes_thread(HWND clicked, const FocusWorld::Window &foreground);

} // namespace winekms
