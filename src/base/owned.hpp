// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <memory>

namespace winekms {

template <auto Release>
struct Deleter {
    template <typename T>
    void operator()(T *object) const
    {
        Release(object);
    }
};

/// An object of a C library, with the function that frees it.
template <typename T, auto Release>
using Owned = std::unique_ptr<T, Deleter<Release>>;

} // namespace winekms
