// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"

namespace winekms {

// win32u completes a request that names no orientation with the first mode that fits, and hands the driver
// that mode alone. win32u sorts modes by unrotated width, then height, and last by orientation. So 640x480 on
// a monitor that is mounted upside down would look like a request to rotate it back.
//
// A rotated display therefore lists decoys: modes that sort before all real modes of their size, in an
// orientation that no real mode of that size has. Only a request without an orientation selects a decoy.
//
// Within a size, win32u sorts the highest rate first, so a request without a rate would get that. A size with
// several rates therefore has decoys at a rate above all others, which only such a request selects.

/// The rate of those decoys.
constexpr int32_t no_rate_hz = 9999;

/// The decoys, at 32 bits a pixel. None has the display's own orientation, so that only EDS_ROTATEDMODE
/// lists them.
std::vector<DisplaySetting> decoy_modes(const Record &record);

/// What a program meant by the mode that win32u has chosen: that mode, with the display's own orientation if
/// the program asked for none, and with a rate of 0 if it asked for no rate. `is_temporary` is
/// CDS_FULLSCREEN.
DisplaySetting as_meant(const Record &record, DisplaySetting chosen, bool is_temporary);

} // namespace winekms
