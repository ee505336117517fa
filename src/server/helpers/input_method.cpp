// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/input_method.hpp"

#include "input/panel_places.hpp"
#include "server/helpers/fcitx.hpp"
#include "server/wire/inert.hpp"

#include <input-method-server-protocol.h>
#include <virtual-keyboard-server-protocol.h>

namespace winekms {

using namespace std::chrono_literals;

/// The protocol does not say when a key has been dealt with, and an engine may keep any key. But fcitx5 hands
/// each change of the modifiers back in its turn, so one with this unused bit serves as a question.
constexpr uint32_t question_bit = 1U << 31;

class InputMethod::Object {
public:
    static constexpr const wl_interface &interface = zwp_input_method_v2_interface;
    static const struct zwp_input_method_v2_interface requests;

    Object(wl_resource *resource, InputMethod &method) : resource_(resource), method_(method)
    {
        method_.object_ = resource;
    }
    Object(const Object &) = delete;
    Object &operator=(const Object &) = delete;
    ~Object()
    {
        if (method_.object_ == resource_)
            guarded([this] { method_.lost(); });
    }

private:
    void commit_string(const char *text) { finished_ = text; }
    void set_preedit_string(const char *text, int32_t /*cursor_begin*/, int32_t cursor_end)
    {
        unfinished_ = {
            text, static_cast<int>(
                      to_utf16(std::string_view{text}.substr(0, static_cast<size_t>(cursor_end))).size())};
    }
    void commit(uint32_t /*serial*/)
    {
        method_.commit(std::exchange(finished_, {}), std::exchange(unfinished_, {}));
    }
    void get_input_popup_surface(uint32_t id, wl_resource *surface)
    {
        method_.add_popup(
            make_inert(wl_resource_get_client(resource_), zwp_input_popup_surface_v2_interface, 1, id),
            surface);
    }
    void grab_keyboard(uint32_t id)
    {
        method_.grab(make_inert(wl_resource_get_client(resource_),
                                zwp_input_method_keyboard_grab_v2_interface, 1, id));
    }

    wl_resource *resource_;
    InputMethod &method_;
    std::string finished_;
    event::Composition unfinished_{};
};

// It is told of no surrounding text, and so has none to delete.
const struct zwp_input_method_v2_interface InputMethod::Object::requests {
    .commit_string = handler<&Object::commit_string>,
    .set_preedit_string = handler<&Object::set_preedit_string>, .delete_surrounding_text = ignore_request,
    .commit = handler<&Object::commit>, .get_input_popup_surface = handler<&Object::get_input_popup_surface>,
    .grab_keyboard = handler<&Object::grab_keyboard>, .destroy = destroy_resource,
};

/// Its keymap is the server's own.
class InputMethod::ReturnedKeys {
public:
    static constexpr const wl_interface &interface = zwp_virtual_keyboard_v1_interface;
    static const struct zwp_virtual_keyboard_v1_interface requests;

    ReturnedKeys(wl_resource * /*resource*/, KeyRelay &relay) : relay_(relay) {}

private:
    void key(uint32_t /*time*/, uint32_t code, uint32_t pressed) { relay_.hand_back(code, pressed); }
    void modifiers(uint32_t /*depressed*/, uint32_t latched, uint32_t /*locked*/, uint32_t /*layout*/)
    {
        if (latched & question_bit)
            relay_.answered();
    }

    KeyRelay &relay_;
};

const struct zwp_virtual_keyboard_v1_interface InputMethod::ReturnedKeys::requests {
    .keymap = [](wl_client *, wl_resource *, uint32_t, int32_t file, uint32_t) { const Fd closed{file}; },
    .key = handler<&ReturnedKeys::key>, .modifiers = handler<&ReturnedKeys::modifiers>,
    .destroy = destroy_resource,
};

InputMethod::InputMethod(Link link)
    : link_(std::move(link)),
      helper_(link_.display, link_.socket),
      relay_({
          .next = link_.next,
          .show_key = std::bind_front(&InputMethod::show_key, this),
          .ask = [this] { tell_modifiers(question_bit); },
          .is_composing = [this] { return is_composing(); },
          .set_waiting =
              [this](bool waits) {
                  if (waits && !patience_.is_set())
                      patience_.set_after(object_ ? 2s : 5s);
                  else if (!waits && patience_.is_set())
                      patience_.cancel();
              },
      }),
      patience_(wl_display_get_event_loop(link_.display), [this] {
          warn("the input method does not answer, so keys go past it until it does");
          relay_.give_up(false);
      })
{
}

void InputMethod::take(const InputEvent &event)
{
    xkb_state *state = link_.keyboard.state();
    relay_.take(event, {xkb_state_serialize_mods(state, XKB_STATE_MODS_DEPRESSED),
                        xkb_state_serialize_mods(state, XKB_STATE_MODS_LATCHED),
                        xkb_state_serialize_mods(state, XKB_STATE_MODS_LOCKED),
                        xkb_state_serialize_layout(state, XKB_STATE_LAYOUT_EFFECTIVE)});
}

void InputMethod::follow(const TextField &field, const DpiMap::Monitor &monitor, const Rect &keyboard)
{
    // Unfinished text must not follow the focus into another field.
    if (field.focus != field_.focus && is_composing()) {
        field_.takes_composition = false;
        update_activation();
    }
    field_ = field;
    monitor_ = monitor;
    screen_keyboard_ = keyboard;
    if (field.window && !std::exchange(is_started_, true)) {
        helper_.keep_running(prepare_fcitx(helper_.folder(), field.shows_composition));
        if (helper_.is_running())
            relay_.set_state(KeyRelay::State::starting);
    }
    update_activation();
    place_candidates();
}

void InputMethod::add_object(wl_resource *manager, uint32_t id)
{
    make_child<Object>(manager, id, *this);
    is_active_ = !field_.takes_composition;
    update_activation();
}

void InputMethod::add_virtual_keyboard(wl_resource *manager, uint32_t id)
{
    make_child<ReturnedKeys>(manager, id, relay_);
}

/// On Wine 8 only its panel shows that.
bool InputMethod::is_composing() const
{
    return has_unfinished_text_ || (candidates_ && !candidates_->rect().empty());
}

void InputMethod::lost()
{
    object_ = nullptr;
    commit({}, {});
    relay_.give_up(true);
}

/// fcitx5 grabs the keyboard anew each time that it is activated.
void InputMethod::update_activation()
{
    const bool wanted = field_.takes_composition;
    if (!object_ || std::exchange(is_active_, wanted) == wanted)
        return;
    wanted ? zwp_input_method_v2_send_activate(object_) : zwp_input_method_v2_send_deactivate(object_);
    zwp_input_method_v2_send_done(object_);
    helper_.expect_reading();
    commit({}, {});
    relay_.set_state(wanted ? KeyRelay::State::starting : KeyRelay::State::off);
}

void InputMethod::grab(wl_resource *resource)
{
    grab_.emplace(resource);
    told_keymap_.reset();
    zwp_input_method_keyboard_grab_v2_send_repeat_info(resource, 0, 0); // the server repeats keys itself
    patience_.cancel();
    relay_.grabbed(is_active_ ? KeyRelay::State::on : KeyRelay::State::off);
}

void InputMethod::show_key(uint32_t code, bool pressed, const Modifiers &modifiers)
{
    wl_resource *to = grab_ ? grab_->get() : nullptr;
    if (!to)
        return;
    if (xkb_keymap *keymap = xkb_state_get_keymap(link_.keyboard.state()); keymap != told_keymap_.get()) {
        told_keymap_.reset(xkb_keymap_ref(keymap));
        const Owned<char, free> text{xkb_keymap_get_as_string(keymap, XKB_KEYMAP_FORMAT_TEXT_V1)};
        const size_t size = std::strlen(text.get()) + 1;
        zwp_input_method_keyboard_grab_v2_send_keymap(to, WL_KEYBOARD_KEYMAP_FORMAT_XKB_V1,
                                                      sealed_file({text.get(), size}).get(), size);
    }
    const uint32_t time = WireOrigin::milliseconds_of(Clock::now());
    modifiers_ = modifiers;
    tell_modifiers(0);
    zwp_input_method_keyboard_grab_v2_send_key(to, ++serial_, time, code, pressed);
    helper_.expect_reading();
}

void InputMethod::tell_modifiers(uint32_t more)
{
    if (grab_ && grab_->get())
        zwp_input_method_keyboard_grab_v2_send_modifiers(grab_->get(), ++serial_, modifiers_.depressed,
                                                         modifiers_.latched | more, modifiers_.locked,
                                                         modifiers_.layout);
}

/// What comes after the field has gone is dropped, so that it lands in no password.
void InputMethod::commit(const std::string &finished, const event::Composition &unfinished)
{
    const bool had_text = std::exchange(has_unfinished_text_, is_active_ && !unfinished.text.empty());
    if (is_active_ && !finished.empty())
        link_.next({event::Composition{finished, event::Composition::finished}});
    else if (had_text && !has_unfinished_text_)
        link_.next({event::Composition{}});
    if (has_unfinished_text_)
        link_.next({unfinished});
}

void InputMethod::add_popup(wl_resource *resource, wl_resource *surface)
{
    candidates_.reset();
    candidates_ = std::make_shared<Panel>(link_.scene, surface, [this] { place_candidates(); });
    link_.panels.add(candidates_, helper_);
    popup_.emplace(resource, [this] { candidates_.reset(); });
}

void InputMethod::place_candidates()
{
    if (!candidates_)
        return;
    const Zoom zoom{default_dpi, monitor_.dpi};
    const Rect place = candidates_place(monitor_.rect, field_, screen_keyboard_, zoom(candidates_->size()));
    candidates_->place(is_active_ ? place : Rect{}, zoom);
}

} // namespace winekms
