// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/window_table.hpp"

#include "window/window.hpp"

namespace winekms {

std::shared_ptr<Window> WindowTable::add_top_level(HWND window, const std::shared_ptr<Window> &fresh)
{
    const std::lock_guard lock{mutex_};
    auto &held = records_[window].top_level;
    return held ? held : held = fresh;
}

void WindowTable::add_view(HWND window, const std::shared_ptr<View> &view)
{
    const std::lock_guard lock{mutex_};
    auto &views = records_[window].views;
    std::erase_if(views, [](const auto &other) { return other.expired(); });
    views.push_back(view);
}

std::vector<std::shared_ptr<View>> WindowTable::views() const
{
    std::vector<std::shared_ptr<View>> all;
    const std::lock_guard lock{mutex_};
    for (const auto &[window, record] : records_) {
        for (const auto &each : record.views) {
            if (auto view = each.lock())
                all.push_back(std::move(view));
        }
    }
    return all;
}

std::vector<HWND> WindowTable::dragged_to_another_dpi() const
{
    std::vector<HWND> windows;
    const std::lock_guard lock{mutex_};
    for (const auto &[window, record] : records_) {
        if (record.dpi.is_dragged)
            windows.push_back(window);
    }
    return windows;
}

WindowRecord WindowTable::take(HWND window)
{
    const std::lock_guard lock{mutex_};
    auto node = records_.extract(window);
    return node ? std::move(node.mapped()) : WindowRecord{};
}

std::vector<WindowRecord> WindowTable::take_all_of(DWORD thread)
{
    std::vector<WindowRecord> taken;
    const std::lock_guard lock{mutex_};
    for (auto entry = records_.begin(); entry != records_.end();) {
        const auto &window = entry->second.top_level;
        if (window && window->thread() == thread)
            taken.push_back(std::move(records_.extract(entry++).mapped()));
        else
            ++entry;
    }
    return taken;
}

} // namespace winekms
