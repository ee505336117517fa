#pragma once

#include "base/geometry.hpp"

#include <vector>

namespace winekms {

/// Moves rectangles as little as needed for each to share an edge with another and overlap none, as
/// Windows does with monitors. The first stays where it is. One with the origin of an earlier one is
/// its mirror, and becomes equal to it.
std::vector<Rect> arrange(const std::vector<Rect> &wanted);

} // namespace winekms
