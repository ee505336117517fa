// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/host_library.hpp"
#include "protocol/controls.hpp"
#include "topology/topology.hpp"

#include <chrono>
#include <functional>

namespace winekms {

/// Monitors' controls through DDC/CI, with libddcutil. A monitor is named by its EDID.
///
/// A call takes from 50 ms to some seconds. It throws an InputError for a control that the monitor lacks, and
/// an Error for any other failure.
class Ddc {
public:
    /// Throws if the library is not installed.
    explicit Ddc(const std::vector<const char *> &libraries = {"libddcutil.so.5", "libddcutil.so.4"});

    /// Whether the library takes two monitors for one.
    static bool confuses(const Bytes &a, const Bytes &b);

    ControlValue get(const Bytes &edid, uint8_t code);
    void set(const Bytes &edid, uint8_t code, uint16_t value);
    std::string capabilities(const Bytes &edid);
    /// The library knows only the monitors that were there when it last looked.
    void look_again();

private:
    /// `work` gets the library's handle, and returns its status.
    void with_monitor(const Bytes &edid, const std::function<int(void *)> &work);

    HostLibrary library_;
    // A search takes seconds, and never finds a monitor without DDC/CI. So each waits twice as long as the
    // last.
    bool has_just_looked_ = true;
    std::chrono::steady_clock::time_point next_search_;
    std::chrono::seconds search_pause_{30};
};

} // namespace winekms
