// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/console.hpp"

#include "base/fd.hpp"
#include "base/file.hpp"
#include "base/log.hpp"

#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>

namespace winekms {

std::string active_console()
{
    const std::string line = try_read_file("/sys/class/tty/tty0/active").value_or("");
    return line.empty() ? "" : "/dev/" + line.substr(0, line.find('\n'));
}

void restore_console(const std::string &node)
{
    const Fd console{open(node.c_str(), O_WRONLY | O_NOCTTY | O_CLOEXEC)};
    const vt_mode switching{.mode = VT_AUTO};
    if (!console || ioctl(console.get(), KDSKBMODE, K_UNICODE) != 0 ||
        ioctl(console.get(), KDSETMODE, KD_TEXT) != 0 || ioctl(console.get(), VT_SETMODE, &switching) != 0)
        trace_failure(errno, "restore {}", node);
}

} // namespace winekms
