// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/messages.hpp"

#include "desktop/scripting.hpp"
#include "display/dpi.hpp"
#include "display/power.hpp"
#include "driver_policy/placement.hpp"
#include "input/composition.hpp"
#include "input/contacts.hpp"
#include "input/injection.hpp"
#include "input/keyboard_layout.hpp"
#include "input/pen.hpp"
#include "input/text_field.hpp"
#include "shelf/tray.hpp"
#include "window/flash.hpp"
#include "window/focus.hpp"
#include "window/following.hpp"
#include "window/placement.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

/// Where Windows keeps a minimised window.
constexpr Point minimized_place{-32000, -32000};

bool is_on_a_monitor(const Rect &rect)
{
    return within_reach(rect, current_adapters()->snapshot.records) == rect;
}

/// A window that was created with WS_MINIMIZE lies at the foot of the screen, where it would catch clicks
/// unseen.
void park(HWND window)
{
    if (style_of(window) & WS_MINIMIZE && is_on_a_monitor(window_rect(window)))
        set_own_rect(window, Rect::at(minimized_place, {}), SWP_NOSIZE);
}

/// Its program may have parked the window on no monitor.
void bring_within_reach(HWND window)
{
    const Rect rect = window_rect(window);
    if (!(style_of(window) & WS_MINIMIZE) && !is_on_a_monitor(rect))
        move_window(window, within_reach(rect, current_adapters()->snapshot.records));
}

Rect unpacked_rect(WPARAM position, LPARAM size)
{
    return {static_cast<int16_t>(LOWORD(position)), static_cast<int16_t>(HIWORD(position)), LOWORD(size),
            HIWORD(size)};
}

void handle(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    switch (message) {
    case activated_message:
    case appeared_message:
        follow_layout();
        finish_activation(window, message == appeared_message);
        report_text_field();
        return settle_flash(window);
    case minimized_message:
        park(window);
        return finish_minimizing(window);
    case recalled_message:
        recall(window);
        return bring_within_reach(window);
    case relocate_message:
        return move_window(window, unpacked_rect(wparam, lparam));
    case follow_message:
        return follow_monitor(window, wparam);
    case dpi_message:
        return follow_dpi(window, DpiStep{wparam});
    case touch_message:
        return deliver_touch(window, wparam, lparam);
    case gesture_message:
        return deliver_gesture(wparam, lparam);
    case pen_pointer_message:
        return deliver_pen_pointer(window, wparam, lparam);
    case pen_message:
        return pass_pen_on(window, wparam, lparam);
    case pen_packet_message:
        return deliver_pen(wparam, lparam);
    case text_field_message:
        return repeat_text_field();
    case composition_message:
        deliver_composition(window, wparam);
        return report_text_field();
    case present_message:
        if (const auto top_level = process().windows.get(window, &WindowRecord::top_level))
            top_level->woken_to_present();
        return;
    case flash_message:
        return step_flash(window);
    case balloon_message:
        return process().tray.end_balloon();
    case execution_state_message:
        return report_execution_state();
    case layout_message:
        return follow_layout();
    case queue_message:
        return report_queue(window);
    case question_message:
        return answer_question(wparam);
    case injection_message:
        return watch_injection();
    default:
        return;
    }
}

} // namespace

LRESULT window_message(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    log_errors([&] { handle(window, message, wparam, lparam); });
    return 0;
}

} // namespace winekms
