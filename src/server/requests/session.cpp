// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/session.hpp"

#include "base/error.hpp"
#include "server/wire/reply.hpp"
#include "version.hpp"

namespace winekms {

const struct winekms_server_interface Session::requests {
    .hello = handler<&Session::hello>,
};

Session::Session(wl_resource *resource, Link link) : resource_(resource)
{
    winekms_server_send_status(resource, link.status_page.fd(), link.clients.of(resource).id);
}

void Session::hello(uint32_t reply, const char *version)
{
    Reply{resource_, reply}.answer([&] {
        if (std::string_view{version} != wire_version)
            throw Error(fmt::format("the server is winekms {} and this is {}; restart the server",
                                    wire_version, version));
    });
}

} // namespace winekms
