// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/affine.hpp"
#include "protocol/pointing.hpp"

#include <span>

namespace winekms {

/// The matrix that takes the taps closest to their targets. Throws an Error where they do not fit one, as
/// when a target was missed.
Affine fit_calibration(std::span<const Tap> taps);

} // namespace winekms
