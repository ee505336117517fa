// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "clipboard/clipboard.hpp"
#include "server/wine/desktop_link.hpp"
#include "server/wire/reply.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_clipboard.
class ClipboardObject {
public:
    static constexpr const wl_interface &interface = winekms_clipboard_interface;
    static const struct winekms_clipboard_interface requests;

    struct Link {
        Clipboard &clipboard;
        DesktopLink &desktop;
        Status &status;
    };

    ClipboardObject(wl_resource *resource, Link link) : resource_(resource), link_(link) {}

private:
    void list(uint32_t reply);
    void get(uint32_t reply, uint32_t form);
    void set(uint32_t reply, uint32_t form, int32_t contents, uint32_t size);
    void get_wine_clipboard(uint32_t id, uint32_t window, uint32_t message);

    wl_resource *resource_;
    Link link_;
};

/// Throws an InputError for a number that is no ClipForm.
ClipForm checked_form(uint32_t form);

/// Ends a request with a form of the clipboard's contents.
void answer_with_contents(const Reply &reply, Clipboard &clipboard, uint32_t form);

} // namespace winekms
