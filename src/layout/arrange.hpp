// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <vector>

namespace winekms {

/// Moves rectangles as little as needed for each to share an edge with another and overlap none, as Windows
/// does with monitors. The first stays where it is. A rectangle with the same origin as an earlier one is a
/// mirror, and becomes equal to that earlier rectangle.
std::vector<Rect> arrange(const std::vector<Rect> &wanted);

} // namespace winekms
