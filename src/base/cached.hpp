// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <memory>
#include <mutex>

namespace winekms {

/// A copy of something that the server owns, fetched again only when its serial number has changed.
template <typename T>
class Cached {
public:
    template <typename Fetch>
    std::shared_ptr<const T> get(uint32_t serial, Fetch fetch)
    {
        const std::lock_guard lock{mutex_};
        if (!value_ || serial != serial_) {
            value_ = fetch();
            serial_ = serial;
        }
        return value_;
    }

private:
    std::mutex mutex_;
    uint32_t serial_ = 0;
    std::shared_ptr<const T> value_;
};

} // namespace winekms
