// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/text_entry.hpp"

#include "input/panel_places.hpp"

namespace winekms {

TextEntry::TextEntry(Link link)
    : link_(std::move(link)),
      panels_(link_.after_panels, [this] { return link_.compositor.pointer(); }),
      screen_keyboard_(link_.display, link_.socket, link_.compositor.scene(), panels_),
      input_method_(
          {link_.display, link_.socket, link_.compositor.scene(), panels_, link_.keyboard, link_.next})
{
    update();
}

void TextEntry::take(const InputEvent &event)
{
    const auto *click = event.as<event::Click>();
    has_clicked_ = click || (has_clicked_ && !event.as<event::Key>());
    const bool is_tap = click && click->pressed && click->at && click->button == Button::left;
    if (is_tap && link_.config.keyboard == KeyboardUse::automatic && !link_.devices.has(trait::letters)) {
        tap_ = {*click->at, link_.compositor.scene().hit(*click->at).window};
        link_.status.wants_text_fields = true;
    } else if ((click && click->pressed) || event.as<event::Key>()) {
        if (std::exchange(tap_, std::nullopt) || !screen_keyboard_.rect().empty())
            update();
    }
    input_method_.take(event);
}

void TextEntry::set_field(const TextField &field, ClientId client)
{
    if (!field.window && field.thread != field_.thread)
        return;
    field_ = field;
    if (has_clicked_)
        caretless_ = field.has_text_cursor
                         ? std::optional{Tap{link_.compositor.pointer().value_or(Point{}), field.focus}}
                         : std::nullopt;
    if (caretless_ && caretless_->window == field.focus && !field.is_editable) {
        constexpr Rect line{0, -10, 1, 20};
        field_.is_editable = true;
        field_.caret = field.caret.empty() ? line + caretless_->at : field.caret;
    }
    reporter_ = client;
    update();
}

void TextEntry::window_lost(uint32_t window)
{
    if (window && window == field_.window)
        set_field({.thread = field_.thread}, 0);
}

void TextEntry::client_left(ClientId client)
{
    if (client == reporter_)
        window_lost(field_.window);
}

/// Once up, it stays while the focus goes from field to field. A tap beside the field sends it away.
bool TextEntry::wants_keyboard() const
{
    if (!field_.is_editable || link_.config.keyboard != KeyboardUse::automatic)
        return field_.is_editable && link_.config.keyboard == KeyboardUse::always;
    if (link_.devices.has(trait::letters))
        return false;
    return tap_ ? tap_->window == field_.window && field_.area.contains(tap_->at)
                : !screen_keyboard_.rect().empty();
}

void TextEntry::update()
{
    const DpiMap::Monitor monitor = link_.monitors.on_desktop(writing_place(field_).origin());
    if (wants_keyboard())
        screen_keyboard_.show(monitor.rect, field_);
    else
        screen_keyboard_.hide();
    if (link_.config.has_input_method)
        input_method_.follow(field_, monitor, screen_keyboard_.rect());
    link_.status.wants_text_fields = link_.config.has_input_method ||
                                     link_.config.keyboard == KeyboardUse::always || tap_ ||
                                     !screen_keyboard_.rect().empty();
    if (!link_.status.wants_text_fields)
        field_ = {};
}

bool TextEntry::is_helper(const wl_client *client) const
{
    return screen_keyboard_.helper().is(client) || input_method_.helper().is(client);
}

void TextEntry::add_virtual_keyboard(wl_resource *manager, uint32_t id)
{
    if (input_method_.helper().is(wl_resource_get_client(manager)))
        return input_method_.add_virtual_keyboard(manager, id);
    if (screen_keys_ == no_device)
        screen_keys_ = link_.devices.add({"On-screen keyboard", trait::keys});
    make_child<VirtualKeyboard>(manager, id, VirtualKeyboard::Link{link_.keyboard, link_.key, screen_keys_});
}

} // namespace winekms
