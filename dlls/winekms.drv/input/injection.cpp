// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/injection.hpp"

namespace winekms {

void watch_injection()
{
    InjectionWatch &watch = process().injection;
    const std::lock_guard lock{watch.mutex};
    if (watch.keyboard || !watch.keyboard_hook || !server().status().watches_injection)
        return;
    watch.keyboard = NtUserSetWindowsHookEx(nullptr, nullptr, 0, WH_KEYBOARD_LL, watch.keyboard_hook, FALSE);
    watch.mouse = NtUserSetWindowsHookEx(nullptr, nullptr, 0, WH_MOUSE_LL, watch.mouse_hook, FALSE);
}

void stop_watching_injection()
{
    InjectionWatch &watch = process().injection;
    const std::lock_guard lock{watch.mutex};
    if (!watch.keyboard || server().status().watches_injection)
        return;
    NtUserUnhookWindowsHookEx(std::exchange(watch.keyboard, nullptr));
    NtUserUnhookWindowsHookEx(std::exchange(watch.mouse, nullptr));
}

void input_injected()
{
    if (!server().status().watches_injection)
        return;
    server().send(winekms_displays_input_injected);
    server().flush();
}

} // namespace winekms
