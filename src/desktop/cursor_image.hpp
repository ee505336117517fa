#pragma once

#include "base/geometry.hpp"

#include <span>
#include <vector>

namespace winekms {

/// A Win32 cursor's two bitmaps, each as 32-bit pixels, to premultiplied ARGB. `color` is the XOR half of a
/// monochrome cursor. A plane cannot invert what is below it, so inverting pixels become black with a white
/// outline, which shows on any ground.
std::vector<uint32_t> cursor_to_argb(Size size, std::span<const uint32_t> mask,
                                     std::span<const uint32_t> color);

} // namespace winekms
