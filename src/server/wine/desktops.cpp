// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/desktops.hpp"

#include "base/error.hpp"
#include "base/lookup.hpp"

namespace winekms {

uint32_t Desktops::leader() const
{
    const auto rank = [](const Desktop &each) { return std::pair{each.is_virtual, each.serial}; };
    return all_.empty() ? 0 : std::ranges::max_element(all_, {}, rank)->id;
}

uint32_t Desktops::desktop_of(uint32_t window) const
{
    for (const Desktop &desktop : all_) {
        if (desktop.id == window || contains(desktop.windows, window))
            return desktop.id;
    }
    return 0;
}

bool Desktops::shows_windows(uint32_t desktop) const
{
    const Desktop *found = find_by(all_, &Desktop::id, desktop);
    return found && std::ranges::any_of(found->windows,
                                        [&](uint32_t window) { return !scene_.rect_of(window).empty(); });
}

std::set<int32_t> Desktops::processes_on(uint32_t desktop) const
{
    std::set<int32_t> processes;
    for (const auto &layer : scene_.layers()) {
        if (layer->role == LayerRole::window && layer->window && desktop_of(layer->window) == desktop)
            processes.insert(layer->process);
    }
    return processes;
}

void Desktops::add(uint32_t desktop)
{
    if (find_by(all_, &Desktop::id, desktop))
        return;
    if (!desktop)
        throw Error("a desktop needs a window");
    if (all_.size() == most_desktops)
        throw Error("there are more desktops than the limit of " + std::to_string(most_desktops));
    all_.push_back({desktop, ++added_});
    publish();
}

void Desktops::remove(uint32_t desktop)
{
    if (desktop == front())
        status_.front_was_switched_to = false;
    std::erase_if(all_, [&](const Desktop &each) { return each.id == desktop; });
    publish();
}

void Desktops::bring_forward(uint32_t desktop)
{
    status_.front_was_switched_to = false;
    std::stable_partition(all_.begin(), all_.end(), [&](const Desktop &each) { return each.id == desktop; });
    publish();
}

void Desktops::make_virtual(uint32_t desktop)
{
    add(desktop);
    find_by(all_, &Desktop::id, desktop)->is_virtual = true;
    publish();
}

void Desktops::set_order(uint32_t desktop, std::vector<uint32_t> windows, uint64_t stamp)
{
    Desktop *found = find_by(all_, &Desktop::id, desktop);
    if (!found || stamp < found->stamp)
        return;
    found->windows = std::move(windows);
    found->stamp = stamp;
    publish();
}

void Desktops::publish()
{
    std::vector<uint32_t> order;
    for (const Desktop &desktop : all_)
        order.insert(order.end(), desktop.windows.begin(), desktop.windows.end());
    for (const Desktop &desktop : all_)
        order.push_back(desktop.id); // a virtual desktop's own window is its background
    scene_.set_order(order);

    for (size_t i = 0; i < most_desktops; i++)
        status_.desktops[i] = i < all_.size() ? all_[i].id : 0;
    status_.has_virtual_desktop = std::ranges::any_of(all_, &Desktop::is_virtual);
}

} // namespace winekms
