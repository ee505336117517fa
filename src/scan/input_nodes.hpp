// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/fd.hpp"
#include "scan/udev.hpp"

#include <optional>

namespace winekms {

/// One /dev/input/event* device, as udev knows it.
struct InputNode {
    std::string path;
    std::string name;
    bool is_set_up = false; ///< by udevd; libinput skips one that is not
    bool is_joystick = false;

    /// Opens the node directly, without a seat manager, as Wine opens a joystick. Sets errno.
    Fd open() const;
    /// What to tell a user for whom opening it has failed with this errno: the cause and the remedy.
    std::string explain_failure(int error) const;
};

std::vector<InputNode> find_input_nodes(udev *context, std::string_view seat);

/// Why libinput will miss some or all of the seat's devices, with the remedy; nothing if udevd does its job.
std::optional<std::string> udevd_problem(udev *context, std::string_view seat);

} // namespace winekms
