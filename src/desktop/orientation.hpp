#pragma once

#include "devices/record.hpp"

namespace winekms {

// win32u completes a request that names no orientation with the first mode that fits, and hands the driver
// that mode alone. Its order is by the width and then the height that a mode has unturned, and last by
// orientation. So 640x480 on a monitor that hangs upside down would look like a request to turn it back.
//
// A turned display therefore lists decoys: modes that come before all real ones of their size, in an
// orientation that no real one of that size has. Only a request without an orientation comes to a decoy.

/// At 32 bits. None for a display that is not turned, whose first modes are the right ones.
std::vector<DisplaySetting> decoy_modes(const Record &record);

/// What a program meant by a mode that win32u has chosen: the same, with the display's own orientation if
/// it asked for none. `is_temporary` is CDS_FULLSCREEN.
DisplaySetting as_meant(const Record &record, DisplaySetting chosen, bool is_temporary);

} // namespace winekms
