// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wire/inert.hpp"

#include "base/fd.hpp"
#include "server/wire/resource.hpp"

namespace winekms {
namespace {

void ignore(wl_resource *resource, const wl_message &request, const wl_argument *arguments)
{
    size_t index = 0;
    for (const char type : std::string_view{request.signature}) {
        if (type == 'n')
            make_inert(wl_resource_get_client(resource), *request.types[index],
                       wl_resource_get_version(resource), arguments[index].n);
        else if (type == 'h')
            const Fd closed{arguments[index].h};
        index += type >= 'a'; // digits and question marks are no arguments
    }
    if (const std::string_view name = request.name; name == "destroy" || name == "release")
        wl_resource_destroy(resource);
}

} // namespace

wl_resource *make_inert(wl_client *client, const wl_interface &interface, int version, uint32_t id)
{
    const auto dispatch = [](const void *, void *target, uint32_t, const wl_message *request,
                             wl_argument *arguments) {
        auto *resource = static_cast<wl_resource *>(target);
        on_behalf_of(wl_resource_get_client(resource), [&] { ignore(resource, *request, arguments); });
        return 0;
    };
    wl_resource *resource = make_resource(client, interface, version, id);
    wl_resource_set_dispatcher(resource, dispatch, &interface, nullptr, nullptr);
    return resource;
}

} // namespace winekms
