#pragma once

#include "server/resource.hpp"
#include "server/server.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_change: collects requests, then hands them to the display manager.
class ChangeObject {
public:
    static constexpr const wl_interface &interface = winekms_change_interface;
    static const struct winekms_change_interface requests;

    ChangeObject(wl_resource *resource, Server &server, ClientId client)
        : resource_(resource), server_(server), client_(client)
    {
    }

private:
    void add(const char *output, uint32_t fields, int32_t width, int32_t height, int32_t millihertz,
             int32_t bpp, int32_t x, int32_t y, int32_t rotation);
    void apply(uint32_t reply, uint32_t lifetime, uint32_t flags);

    wl_resource *resource_;
    Server &server_;
    ClientId client_;
    std::vector<Request> requests_;
};

} // namespace winekms
