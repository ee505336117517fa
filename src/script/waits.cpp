// SPDX-License-Identifier: LGPL-2.1-or-later

#include "script/waits.hpp"

#include "base/lookup.hpp"
#include "script/titles.hpp"

#include <fmt/format.h>
#include <thread>

namespace winekms {
namespace {

using namespace std::chrono_literals;
using Obstacle = std::optional<std::string>;

/// Why a window that Wine counts as visible is not on the screen yet.
Obstacle not_shown(const Observer &observer, const WindowInfo &window, const Activity &activity)
{
    if (!window.minimized && !observer.is_on_monitor(window.rect))
        return fmt::format("the window {} is at {},{}, on no monitor", window_label(window), window.rect.x,
                           window.rect.y);
    // A window without a frame or a background may have nothing to draw.
    const auto is_drawn = [&](const LayerActivity &layer) {
        return layer.window == window.id &&
               (layer.has_picture || (layer.queue.stamp && layer.queue.backlog == Backlog::none));
    };
    if (std::ranges::none_of(activity.layers, is_drawn))
        return fmt::format("the window {} has drawn nothing yet", window_label(window));
    return std::nullopt;
}

/// A window's first picture is often only its frame, and its program may not have placed the focus yet. But a
/// splash screen's thread never takes a message, so a time-out here is no error.
void let_it_finish_opening(Observer &observer, const WindowInfo &window, const Timeout &timeout)
{
    const Clock::time_point start = Clock::now();
    const Timeout enough{5};
    WorkWatch work;
    Timeout{}.until([&] {
        Glance glance = observer.glance(window.id);
        observer.ask_queues({window}, glance.activity);
        // Until the window's thread has emptied its queue, it counts as busy while it runs, like any other
        // thread.
        for (LayerActivity &layer : glance.activity.layers) {
            if (time_of(layer.queue) < start || layer.queue.backlog != Backlog::none)
                layer.queue.thread = 0;
        }
        return enough.has_passed() || timeout.has_passed() ? std::nullopt : work.update(glance);
    });
}

} // namespace

Timeout::Timeout(double seconds)
    : seconds_(seconds),
      end_(Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>{seconds}))
{
}

void Timeout::until(const std::function<Obstacle()> &look) const
{
    for (;;) {
        const Clock::time_point start = Clock::now();
        const Obstacle obstacle = look();
        if (!obstacle)
            return;
        if (has_passed())
            throw TimedOut(fmt::format("after {} s, {}", seconds_, *obstacle));
        // Where a look is slow, the pause grows, to leave most of the processor to the programs.
        std::this_thread::sleep_for(std::clamp<Clock::duration>(2 * (Clock::now() - start), 10ms, 250ms));
    }
}

void wait_for_window(Observer &observer, std::string_view title, const Timeout &timeout)
{
    WindowInfo found;
    timeout.until([&]() -> Obstacle {
        const WindowList all = observer.windows();
        const WindowList named = windows_named(all, title);
        if (named.empty())
            return no_such_window(all, title);
        const Activity activity = observer.activity();
        observer.ask_queues(named, activity);
        Obstacle first;
        for (const WindowInfo &window : named) {
            found = window;
            const Obstacle obstacle = not_shown(observer, window, activity);
            if (!obstacle)
                return std::nullopt;
            first = first ? first : obstacle;
        }
        return first;
    });
    let_it_finish_opening(observer, found, timeout);
    observer.sync();
}

void wait_until_gone(const Observer &observer, std::string_view title, const Timeout &timeout)
{
    WindowList seen;
    timeout.until([&]() -> Obstacle {
        const WindowList all = observer.windows();
        if (const WindowList named = windows_named(all, title); !named.empty()) {
            seen = named;
            return fmt::format("the window {} is still there{}", window_label(named.front()),
                               named.front().enabled ? "" : ", under a dialog");
        }
        // wineserver hears of a window's end before the server does. A window that has only changed its title
        // keeps its layer.
        for (const LayerActivity &layer : observer.activity().layers) {
            const WindowInfo *window = find_by(seen, &WindowInfo::id, layer.window);
            if (window && layer.has_picture && !layer.is_view && !find_by(all, &WindowInfo::id, layer.window))
                return fmt::format("the window {} is still on the screen", window_label(*window));
        }
        return std::nullopt;
    });
    observer.sync();
}

void wait_until_idle(Observer &observer, const Timeout &timeout)
{
    observer.sync();
    IdleWatch watch{Clock::now()};
    timeout.until([&] {
        const Glance glance = observer.glance();
        observer.ask_queues(glance.windows, glance.activity);
        return watch.update(glance);
    });
    observer.sync();
}

void wait_for_pixel(const Observer &observer, const std::optional<std::string> &title, Point point,
                    uint32_t colour, const Timeout &timeout)
{
    timeout.until([&]() -> Obstacle {
        const WindowList all = title ? observer.windows() : WindowList{};
        const WindowList named = windows_named(all, title.value_or(""));
        if (title && named.empty())
            return no_such_window(all, *title);
        const Point at = title ? named.front().rect.origin() + point : point;
        const auto seen = observer.pixel(at);
        if (seen == colour)
            return std::nullopt;
        return fmt::format("the pixel at {},{} is {}", at.x, at.y,
                           seen ? fmt::format("#{:06x}", *seen) : "on no monitor");
    });
    observer.sync();
}

} // namespace winekms
