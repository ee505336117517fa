// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"

#include <libinput.h>

namespace winekms {

/// What the handling of a device's events needs to know of it.
struct InputTraits {
    AbsoluteDevice identity;
    DeviceInfo info;
    DeviceId id = no_device;
    double raw_scale = 1; ///< from its unaccelerated motion to a mouse's counts
    bool reports_palms = false;
    /// Many PCs have a PS/2 keyboard whether or not one is plugged in. It counts once a letter has come from
    /// it.
    bool may_be_absent = false;
};

/// Replaces those of libinput's defaults that suit a desktop but not a game. `fd` is the device's open node.
InputTraits set_up_input_device(libinput_device *device, int fd);

} // namespace winekms
