// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/screen_keyboard.hpp"

#include "base/file.hpp"
#include "input/panel_places.hpp"
#include "server/wire/inert.hpp"

#include <layer-shell-server-protocol.h>

namespace winekms {

void ScreenKeyboard::show(const Rect &screen, const TextField &field)
{
    rect_ = keyboard_place(screen, field, rect_);
    size_ = rect_.size();
    const int letter_height = std::max(std::min(size_.height / 14, size_.width / 40), 6);
    // Left to itself, it has no digits on a wide screen, and a dozen layers to go through.
    const std::string layers = environment("WVKBD_LAYERS", "full,special");
    helper_.keep_running({"the on-screen keyboard",
                          Need::screen_keyboard,
                          {command, "--fn", fmt::format("Sans {}px", letter_height), "-l", layers,
                           "--landscape-layers", layers}});
    place();
}

void ScreenKeyboard::hide()
{
    rect_ = {};
    place();
}

void ScreenKeyboard::add_surface(wl_resource *shell, uint32_t id, wl_resource *surface)
{
    panel_ = std::make_shared<Panel>(scene_, surface, nullptr);
    panels_.add(panel_, helper_);
    layer_surface_.emplace(make_inert(wl_resource_get_client(shell), zwlr_layer_surface_v1_interface, 1, id),
                           [this] { panel_.reset(); });
    told_ = {};
    place();
}

void ScreenKeyboard::place()
{
    if (!panel_ || !layer_surface_)
        return;
    if (std::exchange(told_, size_) != size_)
        zwlr_layer_surface_v1_send_configure(layer_surface_->get(), 0, size_.width, size_.height);
    panel_->place(rect_);
}

} // namespace winekms
