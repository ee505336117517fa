// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/displays/display_publisher.hpp"
#include "server/wine/desktop_link.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_desktop: receives one desktop's notices, and takes what that desktop reports of Wine.
class DesktopObject {
public:
    static constexpr const wl_interface &interface = winekms_desktop_interface;
    static const struct winekms_desktop_interface requests;

    struct Link {
        DesktopLink &desktop;
        DisplayPublisher &publisher;
    };

    DesktopObject(wl_resource *resource, Link link, uint32_t desktop)
        : link_(link), receiver_(resource, desktop)
    {
    }
    ~DesktopObject();

    DesktopReceiver &receiver() { return receiver_; }

private:
    void handled() { link_.desktop.answered(receiver_); }
    void prefix_dpi(int32_t dpi);
    void windows(int32_t fd, uint32_t size) { link_.desktop.set_window_list({Fd{fd}, size}); }

    Link link_;
    DesktopReceiver receiver_;
};

/// A winekms_input: receives one desktop's input.
class InputObject {
public:
    static constexpr const wl_interface &interface = winekms_input_interface;
    static const struct winekms_input_interface requests;

    struct Link {
        DesktopLink &desktop;
        Status &status;
    };

    InputObject(wl_resource *resource, Link link, uint32_t desktop)
        : link_(link), receiver_(resource, desktop)
    {
    }
    ~InputObject();

    DesktopReceiver &receiver() { return receiver_; }

private:
    void handled();
    void news_read() { receiver_.news_read(); }
    void caught_up(uint32_t serial, wl_array *silent);

    Link link_;
    DesktopReceiver receiver_;
};

} // namespace winekms
