// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/clients.hpp"

#include "base/log.hpp"

namespace winekms {

Client &Clients::of(wl_resource *resource)
{
    wl_client *connection = wl_resource_get_client(resource);
    const auto [found, is_new] = entries_.try_emplace(connection);
    Entry &entry = found->second;
    if (is_new) {
        entry = {.destroyed = {.notify = remove}, .owner = this, .client = {.id = ++last_id_}};
        wl_client_add_destroy_listener(connection, &entry.destroyed);
    }
    return entry.client;
}

void Clients::remove(wl_listener *listener, void *connection)
{
    const Entry &entry = *reinterpret_cast<Entry *>(listener);
    Clients &self = *entry.owner;
    guarded([&] { self.on_leave_(entry.client); });
    wl_list_remove(&listener->link);
    self.entries_.erase(static_cast<wl_client *>(connection));
}

} // namespace winekms
