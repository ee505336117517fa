// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

namespace winekms {

/// An object that a Cache can hold a value for, such as a buffer's texture or framebuffer.
class Cacheable {
public:
    Cacheable() = default;
    Cacheable(const Cacheable &) = delete;
    Cacheable &operator=(const Cacheable &) = delete;
    ~Cacheable()
    {
        for (const auto &cache : caches_) {
            if (const auto forget = cache.lock())
                (*forget)(this);
        }
    }

private:
    template <typename>
    friend class Cache;
    using Forget = std::function<void(const Cacheable *)>;

    mutable std::vector<std::weak_ptr<Forget>> caches_;
};

/// Maps Cacheable objects to values. A value is destroyed with its object or with the cache, whichever goes
/// first.
template <typename Value>
class Cache {
public:
    Cache() = default;
    Cache(const Cache &) = delete;
    Cache &operator=(const Cache &) = delete;

    Value *find(const Cacheable &key)
    {
        const auto found = values_.find(&key);
        return found == values_.end() ? nullptr : &found->second;
    }

    /// The value, from `make()` where there is none yet.
    template <typename Make>
    Value &get(const Cacheable &key, Make &&make)
    {
        if (Value *known = find(key))
            return *known;
        std::erase_if(key.caches_, [](const auto &cache) { return cache.expired(); });
        key.caches_.push_back(forget_);
        return values_.emplace(&key, make()).first->second;
    }

private:
    std::map<const Cacheable *, Value> values_;
    std::shared_ptr<Cacheable::Forget> forget_ =
        std::make_shared<Cacheable::Forget>([this](const Cacheable *key) { values_.erase(key); });
};

} // namespace winekms
