// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <cstddef>

namespace winekms {

/// Where a client's pixels begin in their memfd, in bytes. A program's own bitmap usually begins a page, and
/// Wine copies from it with memmove, which is much slower between the same offsets in two pages.
constexpr size_t shared_pixels_offset = 2048;

/// The size of that memfd.
inline size_t shared_pixels_bytes(Size size)
{
    return shared_pixels_offset + size.area() * 4;
}

} // namespace winekms
