// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/device_list.hpp"

#include "base/hash.hpp"
#include "base/log.hpp"

namespace winekms {

DeviceId DeviceList::add(const DeviceInfo &info)
{
    // Twins on one port, or on none, are told apart by the order of their coming.
    std::string key = fmt::format("{}\n{}\n{}:{}", info.name, info.path, info.vendor, info.product);
    const auto number_of_key = [&] {
        return static_cast<size_t>(std::ranges::find(keys_, key) - keys_.begin());
    };
    while (number_of_key() < keys_.size() && table_[number_of_key()].traits)
        key += '+';
    size_t id = number_of_key();
    if (id == table_.size()) {
        for (id = 1; id < table_.size() && table_[id].traits;)
            id++;
    }
    if (id == table_.size()) {
        warn("programs cannot tell {} from other devices, because {} are listed already", info.name, id - 1);
        return no_device;
    }
    keys_.resize(std::max(keys_.size(), id + 1));
    keys_[id] = key;
    table_[id].vendor = info.vendor;
    table_[id].product = info.product;
    table_[id].instance = static_cast<uint32_t>(stable_hash(key));
    add_traits(id, info.traits);
    return id;
}

void DeviceList::remove(DeviceId id)
{
    table_[id].traits = 0;
    changed_();
}

void DeviceList::add_traits(DeviceId id, uint32_t traits)
{
    if (id != no_device && (table_[id].traits.fetch_or(traits) & traits) != traits)
        changed_();
}

} // namespace winekms
