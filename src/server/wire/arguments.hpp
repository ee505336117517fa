// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Checks of what clients send, for several protocol objects.

#include "base/fd.hpp"
#include "layout/layout.hpp"
#include "render/image.hpp"

namespace winekms {

/// Throws an InputError past the limit on coordinates.
Point checked_point(int32_t x, int32_t y);

/// Throws an InputError unless the file has room for the pixels and cannot shrink.
std::shared_ptr<const Image> checked_image(const Fd &file, Size size);

/// A stamp from the future would override every later report, so it counts as now.
uint64_t stamp_of(uint32_t high, uint32_t low);

/// Throws an InputError unless the layout has a screen for this output.
const Screen &lit_screen(const Layout &layout, std::string_view output);

} // namespace winekms
