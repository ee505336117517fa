// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cerrno>

namespace winekms {

/// What a caller does after the kernel answered a commit.
enum class Outcome {
    done,
    rejected,   ///< ask for something else
    busy,       ///< ask again soon
    not_master, ///< wait until the seat is ours again
    gone,       ///< wait for udev to say that the device has left
};

/// From libdrm's result: 0, or an errno, negated.
inline Outcome outcome_of(int result)
{
    switch (-result) {
    case 0:
        return Outcome::done;
    case EBUSY:
    case EAGAIN:
        return Outcome::busy;
    case EACCES:
    case EPERM:
        return Outcome::not_master;
    case ENODEV:
        return Outcome::gone;
    default:
        return Outcome::rejected;
    }
}

} // namespace winekms
