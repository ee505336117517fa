// SPDX-License-Identifier: LGPL-2.1-or-later

#include "script/window_actions.hpp"

#include "base/lookup.hpp"
#include "script/titles.hpp"

namespace winekms {
namespace {

using Obstacle = std::optional<std::string>;

/// Waits until one window's thread has handled what has been sent to it, or the window has gone.
void wait_for_thread(Observer &observer, const WindowInfo &window, const Timeout &timeout)
{
    // The question is a posted message, which overtakes input and the messages that handling it posts, so one
    // answer is not enough.
    constexpr int most_answers = 3;
    Clock::time_point latest = Clock::now();
    int answers = 0;
    timeout.until([&]() -> Obstacle {
        const Glance glance{.windows = observer.windows(), .activity = observer.activity()};
        if (!find_by(glance.windows, &WindowInfo::id, window.id))
            return std::nullopt;
        if (const QueueReport report = queue_of(glance, window); time_of(report) > latest) {
            latest = time_of(report);
            answers += report.backlog != Backlog::input || glance.activity.key_repeats;
            if (report.backlog == Backlog::none || answers == most_answers)
                return std::nullopt;
        }
        observer.ask_queues({window}, glance.activity);
        return fmt::format("the window {} does not respond: its program takes no messages",
                           window_label(window));
    });
}

/// What shows that an action on the window that was `before` has had no effect; nothing if it has had one.
std::optional<std::string_view> failure_of(WindowAction action, const Rect &rect, const WindowInfo &before,
                                           const WindowList &windows)
{
    const WindowInfo *now = find_by(windows, &WindowInfo::id, before.id);
    if (!now)
        return std::nullopt; // as when a program minimises itself to the tray
    const auto unless = [](bool holds, std::string_view failure) {
        return holds ? std::nullopt : std::optional{failure};
    };
    const WindowInfo *front = find_by(windows, &WindowInfo::foreground, true);
    switch (action) {
    case WindowAction::activate: // a program may pass the keyboard on to its dialog
        return unless(front && (front->thread == now->thread || !now->enabled), "take the foreground");
    case WindowAction::minimize:
        return unless(now->minimized, "let itself be minimised");
    case WindowAction::maximize:
        return unless(now->maximized, "let itself be maximised");
    case WindowAction::restore:
        return unless(!now->minimized && (before.minimized || !now->maximized), "let itself be restored");
    case WindowAction::place: // a program may round the size, or have limits
        return unless(now->rect != before.rect || rect == before.rect, "let itself be moved or resized so");
    case WindowAction::close:
        break;
    }
    return std::nullopt;
}

} // namespace

void carry_out(Observer &observer, const WindowInfo &window, WindowAction action, const Rect &rect,
               const Timeout &timeout)
{
    observer.act(window.id, action, rect);
    wait_for_thread(observer, window, timeout);
    // Some toolkits finish the job on another thread.
    const Timeout afterwards{1};
    Timeout{}.until([&]() -> Obstacle {
        const auto failure = failure_of(action, rect, window, observer.windows());
        if (failure && (afterwards.has_passed() || timeout.has_passed()))
            throw Error(fmt::format("the window {} does not {}", window_label(window), *failure));
        return failure ? Obstacle{*failure} : std::nullopt;
    });
    observer.sync();
}

} // namespace winekms
