// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/dpi_map.hpp"
#include "input/key_relay.hpp"
#include "input/keyboard.hpp"
#include "protocol/text_field.hpp"
#include "server/helpers/panels.hpp"

namespace winekms {

/// fcitx5, and the server's end of input-method-v2. It starts when a window first has the focus.
class InputMethod {
public:
    struct Link {
        wl_display *display;
        const Socket &socket;
        Scene &scene;
        Panels &panels;
        const Keyboard &keyboard;
        EventSink next;
    };

    explicit InputMethod(Link link);

    void take(const InputEvent &event);
    void when_passed(Callback callback) { relay_.when_passed(std::move(callback)); }
    /// `keyboard` is the on-screen keyboard's place, which the candidates keep clear of.
    void follow(const TextField &field, const DpiMap::Monitor &monitor, const Rect &keyboard);
    const Helper &helper() const { return helper_; }

    /// For zwp_input_method_manager_v2.get_input_method.
    void add_object(wl_resource *manager, uint32_t id);
    /// For the zwp_virtual_keyboard_v1 through which it hands keys back.
    void add_virtual_keyboard(wl_resource *manager, uint32_t id);

private:
    class Object;
    class ReturnedKeys;

    bool is_composing() const;
    void lost();
    void update_activation();
    void grab(wl_resource *resource);
    void show_key(uint32_t code, bool pressed, const Modifiers &modifiers);
    void tell_modifiers(uint32_t more);
    void commit(const std::string &finished, const event::Composition &unfinished);
    void add_popup(wl_resource *resource, wl_resource *surface);
    void place_candidates();

    Link link_;
    Helper helper_;
    KeyRelay relay_;
    Timer patience_;
    wl_resource *object_ = nullptr;
    std::optional<WeakResource> grab_;
    XkbKeymap told_keymap_;
    Modifiers modifiers_;
    bool is_started_ = false;
    bool is_active_ = false;
    bool has_unfinished_text_ = false;
    uint32_t serial_ = 0;
    TextField field_;
    DpiMap::Monitor monitor_;
    Rect screen_keyboard_;
    std::shared_ptr<Panel> candidates_;
    std::optional<WeakResource> popup_;
};

} // namespace winekms
