// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <linux/input.h>
#include <map>
#include <sys/ioctl.h>

namespace winekms {

/// The absolute axes of an open /dev/input/event* node by their codes, each with its range and present value.
inline std::map<unsigned, input_absinfo> evdev_axes(int fd)
{
    unsigned long long present = 0;
    ioctl(fd, EVIOCGBIT(EV_ABS, sizeof(present)), &present);
    std::map<unsigned, input_absinfo> axes;
    for (unsigned code = 0; code < ABS_CNT; code++) {
        if (input_absinfo axis{}; (present >> code & 1) && ioctl(fd, EVIOCGABS(code), &axis) == 0)
            axes[code] = axis;
    }
    return axes;
}

} // namespace winekms
