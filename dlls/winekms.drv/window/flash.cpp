// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/flash.hpp"

#include "window/window.hpp"

namespace winekms {
namespace {

/// Windows' ForegroundFlashCount.
constexpr uint32_t usual_count = 7;

bool is_foreground(HWND window)
{
    return NtUserGetForegroundWindow() == window;
}

bool waits_for_foreground(const Flash &flash)
{
    return (flash.flags & FLASHW_TIMERNOFG) == FLASHW_TIMERNOFG;
}

void set_flash(HWND window, const Flash &flash)
{
    process().windows.set(window, &WindowRecord::flash, flash);
    if (flash.steps_left)
        server().send(winekms_shell_remind, window_id(window), flash_message, flash.milliseconds);
    const bool has_button =
        flash.flags && (flash.flags & FLASHW_ALL) != FLASHW_CAPTION && !is_foreground(window);
    if (const auto top_level = process().windows.get(window, &WindowRecord::top_level))
        top_level->set_attention(!has_button                                 ? Attention::none
                                 : flash.steps_left % 2 || !flash.steps_left ? Attention::lit
                                                                             : Attention::dark);
    server().flush();
}

} // namespace

void start_flash(const FLASHWINFO &request)
{
    Flash flash{request.dwFlags};
    const bool is_endless = request.dwFlags & FLASHW_TIMER && !request.uCount && !waits_for_foreground(flash);
    const uint32_t count = is_endless                    ? INT32_MAX
                           : request.uCount              ? std::min<uint32_t>(request.uCount, INT32_MAX)
                           : waits_for_foreground(flash) ? usual_count
                                                         : 1;
    flash.steps_left = request.dwFlags ? 2 * count - 1 : 0;
    flash.milliseconds =
        std::clamp<uint32_t>(request.dwTimeout ? request.dwTimeout : NtUserGetCaretBlinkTime(), 50, 5000);
    if (is_top_level(request.hwnd))
        set_flash(request.hwnd, flash);
}

void step_flash(HWND window)
{
    Flash flash = process().windows.get(window, &WindowRecord::flash);
    if (!flash.steps_left)
        return;
    const bool is_active = is_foreground(window);
    flash.steps_left = is_active && waits_for_foreground(flash) ? 0 : flash.steps_left - 1;
    set_flash(window, is_active && !flash.steps_left ? Flash{} : flash);
    // Wine 8 inverts the caption whatever the flags say, so the last step always restores the caption.
    if (!(style_of(window) & WS_MINIMIZE) && (flash.flags & FLASHW_CAPTION || !flash.steps_left))
        send_message(window, WM_NCACTIVATE, is_active != (flash.steps_left % 2 == 1));
}

void settle_flash(HWND window)
{
    Flash flash = process().windows.get(window, &WindowRecord::flash);
    if (!flash.flags || !is_foreground(window))
        return;
    flash.steps_left = std::min(flash.steps_left, 1U);
    process().windows.set(window, &WindowRecord::flash, flash);
    flash.steps_left ? step_flash(window) : set_flash(window, {});
}

} // namespace winekms
