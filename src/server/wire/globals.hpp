// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/wire/resource.hpp"

#include <vector>

namespace winekms {

/// The globals of the private protocol. It keeps what each one's objects are handed.
class Globals {
public:
    explicit Globals(wl_display *display) : display_(display) {}

    /// Lets every client bind a T(resource, link).
    template <typename T>
    void add(const typename T::Link &link)
    {
        const auto kept = std::make_shared<typename T::Link>(link);
        links_.push_back(kept);
        add_global<T>(display_, 1, *kept);
    }

private:
    wl_display *display_;
    std::vector<std::shared_ptr<void>> links_;
};

} // namespace winekms
