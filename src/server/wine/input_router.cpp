// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/input_router.hpp"

#include "protocol/vkeys.hpp"

#include <linux/input-event-codes.h>

namespace winekms {
namespace {

bool uses_pointer(const Event &event)
{
    return std::holds_alternative<event::Motion>(event) || std::holds_alternative<event::Click>(event) ||
           std::holds_alternative<event::Wheel>(event);
}

} // namespace

void InputRouter::deliver(const InputEvent &event)
{
    if (uses_pointer(event.what) && std::exchange(owes_pointer_, false) && link_.pointer())
        return link_.channel.push_front(
            {InputEvent{event::Position{*link_.pointer(), PositionSource::jump}}, event});
    if (const auto *click = event.as<event::Click>())
        return deliver_click(*click, event.from);
    if (const auto *touch = event.as<event::Touch>(); touch && touch->phase == TouchPhase::down)
        return deliver_touch_down(*touch, event.from);
    if (const auto *tray = event.as<event::Tray>())
        return deliver_to_tray(*tray);
    if (event.as<event::CancelClick>() && tray_press_ && tray_press_->button == Button::left)
        return tray_press_.reset();
    if (const auto *key = event.as<event::Key>()) {
        if (key->pressed)
            keys_down_[key->vkey] = *key;
        else
            keys_down_.erase(key->vkey);
    }
    deliver_to_front(event);
}

void InputRouter::deliver_click(event::Click click, const Origin &from)
{
    const Scene::Hit hit = link_.scene.hit(click.at.value_or(link_.pointer().value_or(Point{})));
    if (!click.pressed && tray_press_ && tray_press_->button == click.button) {
        tray_press_->action = TrayAction::release;
        return deliver_to_tray(*std::exchange(tray_press_, std::nullopt));
    }
    if (tray_press_)
        return;
    if (click.pressed && buttons_down_.empty()) {
        if (hit.role == LayerRole::button)
            return link_.channel.push_front({InputEvent{event::Act{hit.window, WindowAction::activate}}});
        if (hit.is_on_shelf())
            return deliver_to_tray(
                tray_press_.emplace(event::Tray{hit.process, hit.window, TrayAction::press, click.button}));
        if (const uint32_t desktop = link_.desktops.desktop_of(hit.window); is_behind(desktop))
            return switch_to(desktop, InputEvent{click, from});
    }
    const std::tuple held{from.device, from.tool, click.button};
    const bool has_changed = click.pressed ? buttons_down_.insert(held).second : buttons_down_.erase(held);
    click.window = hit.is_behind_hole && !hit.is_on_shelf() ? hit.window : 0;
    if (has_changed)
        deliver_to_front({click, from});
}

void InputRouter::deliver_touch_down(event::Touch touch, const Origin &from)
{
    const Scene::Hit hit = link_.scene.hit(touch.at);
    const uint32_t desktop = link_.desktops.desktop_of(hit.window);
    if (touch.is_primary && !hit.is_on_shelf() && buttons_down_.empty() && is_behind(desktop))
        return switch_to(desktop, InputEvent{touch, from});
    touch.window = hit.is_on_shelf() ? 0 : hit.window;
    deliver_to_front({touch, from});
}

void InputRouter::deliver_to_front(const InputEvent &event) const
{
    if (DesktopReceiver *receiver = link_.channel.receiver_of(link_.desktops.front()))
        receiver->send(event);
}

void InputRouter::deliver_to_tray(const event::Tray &event) const
{
    for (DesktopReceiver *receiver : link_.channel.receivers()) {
        if (!event.process || receiver->process() == event.process)
            receiver->send(InputEvent{event});
    }
}

bool InputRouter::is_behind(uint32_t desktop) const
{
    return desktop != link_.desktops.front() && link_.channel.receiver_of(desktop);
}

void InputRouter::activate(const Activation &wanted)
{
    if (std::exchange(activation_, wanted))
        return; // the callback that is queued already will find the new target
    link_.channel.push_front({[this] {
        const auto [desktop, window, is_switch] =
            std::exchange(activation_, std::nullopt).value_or(Activation{});
        std::optional<InputEvent> then;
        if (window)
            then = InputEvent{event::Act{window, WindowAction::activate}};
        else if (is_switch && link_.desktops.shows_windows(desktop))
            then = InputEvent{event::ClientLeft{}}; // which gives the keyboard to the top window
        switch_to(desktop, then, is_switch);
    }});
}

void InputRouter::switch_to(uint32_t desktop, const std::optional<InputEvent> &then, bool is_switch)
{
    if (!link_.channel.receiver_of(desktop))
        return;
    Items items;
    if (desktop != link_.desktops.front()) {
        items.emplace_back(InputEvent{event::Leave{}});
        for (const auto &[vkey, key] : keys_down_)
            items.emplace_back(InputEvent{event::Key{key.vkey, key.scan, false}});
        for (const auto &[device, tool, button] : buttons_down_)
            items.emplace_back(InputEvent{event::Click{button, false}, {device, tool}});
        items.emplace_back([this, desktop, is_switch] {
            owes_pointer_ = is_switch;
            link_.desktops.bring_forward(desktop);
            link_.front_changed();
        });
        std::ranges::copy(entry_events(is_switch), std::back_inserter(items));
    }
    if (is_switch)
        items.emplace_back([this] { link_.desktops.mark_switch(); });
    if (then)
        items.emplace_back(*then);
    link_.channel.push_front(items);
}

void InputRouter::front_lost()
{
    keys_down_.clear();
    buttons_down_.clear();
    link_.channel.push_front(entry_events(false));
}

/// wineserver keeps a pointer and a key state for each desktop, so one that takes the input is told of both.
InputRouter::Items InputRouter::entry_events(bool is_switch) const
{
    Items events;
    if (!is_switch)
        events.emplace_back(InputEvent{event::Enter{}});
    if (const auto pointer = link_.pointer(); pointer && !is_switch)
        events.emplace_back(InputEvent{event::Position{*pointer, PositionSource::jump}});
    for (const auto &[vkey, key] : keys_down_) {
        if (vkey >= vk::lshift && vkey <= vk::rmenu)
            events.emplace_back(InputEvent{key});
        if (vkey == vk::lmenu || vkey == vk::rmenu) // a lone Alt would open the menu bar
            events.emplace_back(InputEvent{event::Key{vk::tab, KEY_TAB, false}});
    }
    return events;
}

void InputRouter::pointer_moved(Point position)
{
    const Scene::Hit hit = link_.scene.hit_shelf(position);
    const event::Tray now{hit.process, hit.role == LayerRole::icon ? hit.window : 0, TrayAction::hover};
    const event::Tray before = std::exchange(hovered_, now);
    if (before.icon == now.icon && before.process == now.process)
        return;
    if (before.icon)
        link_.channel.push(InputEvent{event::Tray{before.process, 0, TrayAction::hover}});
    if (now.icon)
        link_.channel.push(InputEvent{now});
}

void InputRouter::process_ended(uint32_t windows_process)
{
    const auto is_icon = [](const auto &layer) { return layer->role == LayerRole::icon; };
    if (std::ranges::any_of(link_.scene.layers(), is_icon))
        link_.channel.push(InputEvent{event::Tray{0, windows_process, TrayAction::process_ended}});
}

} // namespace winekms
