// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/desktop_object.hpp"

namespace winekms {

const struct winekms_desktop_interface DesktopObject::requests {
    .handled = handler<&DesktopObject::handled>, .prefix_dpi = handler<&DesktopObject::prefix_dpi>,
    .windows = handler<&DesktopObject::windows>,
};

DesktopObject::~DesktopObject()
{
    guarded([this] { link_.desktop.remove_notices(receiver_); });
}

void DesktopObject::prefix_dpi(int32_t dpi)
{
    link_.publisher.set_prefix_dpi(std::clamp(dpi, 1, 1000));
}

const struct winekms_input_interface InputObject::requests {
    .handled = handler<&InputObject::handled>, .news_read = handler<&InputObject::news_read>,
    .caught_up = handler<&InputObject::caught_up>,
};

InputObject::~InputObject()
{
    guarded([this] { link_.desktop.remove_input(receiver_); });
}

void InputObject::caught_up(uint32_t serial, wl_array *silent)
{
    const auto *first = static_cast<const uint32_t *>(silent->data);
    link_.desktop.script_order().caught_up(serial, {first, first + silent->size / sizeof(uint32_t)});
}

void InputObject::handled()
{
    link_.status.input_serial++;
    link_.desktop.answered(receiver_);
}

} // namespace winekms
