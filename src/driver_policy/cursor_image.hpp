// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <span>
#include <vector>

namespace winekms {

struct CursorImage {
    Size size;
    Point hotspot;
    std::vector<uint32_t> pixels; ///< premultiplied ARGB
};

/// From a Win32 cursor's two bitmaps, each as 32-bit pixels. `color` is the XOR half of a monochrome cursor.
/// A plane cannot invert what is below it, so inverting pixels become black with a white outline, which shows
/// on any ground. The image grows by a pixel at each side where the outline needs that.
CursorImage cursor_to_argb(Size size, std::span<const uint32_t> mask, std::span<const uint32_t> color,
                           Point hotspot);

} // namespace winekms
