// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/clients.hpp"
#include "server/status_page.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_server: hands a client the status page, and checks that it comes from this build.
class Session {
public:
    static constexpr const wl_interface &interface = winekms_server_interface;
    static const struct winekms_server_interface requests;

    struct Link {
        Clients &clients;
        const StatusPage &status_page;
    };

    Session(wl_resource *resource, Link link);

private:
    void hello(uint32_t reply, const char *version);

    wl_resource *resource_;
};

} // namespace winekms
