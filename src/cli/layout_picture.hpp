// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"

namespace winekms {

/// The lit monitors as labelled boxes of ASCII, to scale as far as their labels allow, and the dark ones
/// below.
std::string layout_picture(const Records &records, int columns);

} // namespace winekms
