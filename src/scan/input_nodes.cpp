// SPDX-License-Identifier: LGPL-2.1-or-later

#include "scan/input_nodes.hpp"

#include "base/lookup.hpp"
#include "base/packages.hpp"
#include "scan/render_nodes.hpp"

#include <cstring>
#include <fcntl.h>
#include <fmt/format.h>

namespace winekms {

Fd InputNode::open() const
{
    return Fd{::open(path.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC)};
}

std::string InputNode::explain_failure(int error) const
{
    const std::string remedy = error == EACCES   ? how_to_join(group_of(path, "input"))
                               : error == ENOENT ? "in a container, pass /dev/input in"
                               : error == EPERM
                                   ? "let the container or the unit use input devices (major number 13)"
                                   : "plug it in again, and see `sudo dmesg` and the seat manager's log";
    return fmt::format("cannot open the {} {} ({}): {}; {}", is_joystick ? "joystick" : "input device", path,
                       name, std::strerror(error), remedy);
}

std::vector<InputNode> find_input_nodes(udev *context, std::string_view seat)
{
    std::vector<InputNode> nodes;
    for (const UdevDevice &device : find_seat_nodes(context, "input", "event[0-9]*", seat))
        nodes.push_back({udev_device_get_devnode(device.get()),
                         udev_attribute(udev_device_get_parent(device.get()), "name"),
                         udev_device_get_is_initialized(device.get()) > 0,
                         udev_property(device.get(), "ID_INPUT_JOYSTICK") == "1"});
    return nodes;
}

std::optional<std::string> udevd_problem(udev *context, std::string_view seat)
{
    const Owned<udev_queue, udev_queue_unref> queue{udev_queue_new(context)};
    if (!queue || !udev_queue_get_udev_is_active(queue.get()))
        return "udevd is not running, so keyboards, mice and hotplug may not work; install the package udev "
               "and start systemd-udevd, or in a container mount the host's /run/udev";
    const std::vector<InputNode> nodes = find_input_nodes(context, seat);
    const InputNode *missed = find_by(nodes, &InputNode::is_set_up, false);
    if (!missed || is_settling(context))
        return std::nullopt;
    return fmt::format("udevd has not set up {} ({}), so it gives no input; check that it is running, "
                       "and run `sudo udevadm trigger --action=add`",
                       missed->path, missed->name);
}

} // namespace winekms
