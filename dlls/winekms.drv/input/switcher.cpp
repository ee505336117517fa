// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/switcher.hpp"

#include "desktop/private_desktop.hpp"
#include "input/input.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

constexpr int forward_id = 1;
constexpr int backward_id = 2;
/// wineserver gives a hook two seconds.
constexpr auto hook_patience = std::chrono::milliseconds{2500};

} // namespace

void Switcher::press(int step, bool first)
{
    constexpr uint32_t tab_scan = 0x0f;
    needs_list_ |= first;
    // Fails if a program has registered the hot key, or if this thread still has it registered.
    NtUserRegisterHotKey(nullptr, step > 0 ? forward_id : backward_id, MOD_ALT | (step > 0 ? 0 : MOD_SHIFT),
                         VK_TAB);
    deadline_ = alarm_.now() + hook_patience;
    unanswered_++;
    // Release Tab before the switch: an Alt that no other key's message follows opens the menu bar.
    send_key(VK_TAB, tab_scan, true);
    send_key(VK_TAB, tab_scan, false);
    check();
}

void Switcher::check()
{
    if (!deadline_)
        return;
    for (MSG message; NtUserPeekMessage(&message, nullptr, WM_HOTKEY, WM_HOTKEY, PM_REMOVE); unanswered_--)
        switch_by(message.wParam == forward_id ? 1 : -1);
    if (unanswered_ > 0 && !alarm_.has_come(*deadline_))
        return alarm_.look_again_soon();
    NtUserUnregisterHotKey(nullptr, forward_id);
    NtUserUnregisterHotKey(nullptr, backward_id);
    deadline_.reset();
    unanswered_ = 0;
}

void Switcher::switch_by(int step)
{
    if (std::exchange(needs_list_, false)) {
        windows_ = switchable_windows();
        std::erase_if(windows_, std::not_fn(is_within_reach));
        const auto current = std::ranges::find(windows_, NtUserGetForegroundWindow());
        // A topmost window can lie above the current window without having been used more recently.
        if (current != windows_.end())
            std::rotate(windows_.begin(), current, current + 1);
        at_ = current == windows_.end() && step > 0 ? -1 : 0;
    }
    if (const int count = static_cast<int>(windows_.size())) {
        at_ = (at_ + step + count) % count;
        focus_.activate(window_id(windows_[at_]));
        // Wine drops keys while it changes the active window. If Tab was dropped, the program would see a
        // lone Alt, and open its menu.
        NtUserPostMessage(windows_[at_], WM_CANCELMODE, 0, 0);
    }
}

} // namespace winekms
