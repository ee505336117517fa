// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <map>
#include <mutex>
#include <utility>

namespace winekms {

/// A thread-safe map from live handles of one kind to their data. No value is destroyed while the lock is
/// held.
template <typename Handle, typename Value>
class HandleMap {
public:
    /// An empty value for an unknown handle.
    Value get(Handle handle) const
    {
        const std::lock_guard lock{mutex_};
        const auto found = values_.find(handle);
        return found == values_.end() ? Value{} : found->second;
    }

    void set(Handle handle, Value value)
    {
        const std::lock_guard lock{mutex_};
        std::swap(values_[handle], value);
    }

    Value take(Handle handle)
    {
        const std::lock_guard lock{mutex_};
        auto node = values_.extract(handle);
        return node ? std::move(node.mapped()) : Value{};
    }

private:
    mutable std::mutex mutex_;
    std::map<Handle, Value> values_;
};

} // namespace winekms
