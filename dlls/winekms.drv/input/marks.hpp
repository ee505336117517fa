// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// wineserver has one mouse and one keyboard. All that it carries beside an event is the "extra information",
// 32 bits. So those say which device the event is from, and the shims read them and hide them from the
// program.

#include "base/file.hpp"
#include "driver.hpp"

namespace winekms {

/// What goes into wineserver with an event.
struct Mark {
    DWORD time = 0; ///< 0 for now
    ULONG_PTR extra = 0;
};

/// In the desktop's input thread.
class Marker {
public:
    Mark mark(WireOrigin origin);
    /// Call these before mark(), as the device moves.
    void note_position(WireOrigin origin, Point position);
    void note_motion(WireOrigin origin) { aims_[origin.device] = 0; }

private:
    std::array<uint16_t, std::tuple_size_v<InputDeviceTable>> aims_{}; ///< each device's note, or 0
    DWORD last_time_ = 0;
    /// SDL and Qt drop what has a finger's mark, and without shims would get nothing in its place.
    bool has_shims_ = environment(shims_variable) != "0";
};

struct MarkedDevice {
    DeviceId id = no_device;
    std::optional<Point> aim; ///< on the desktop, for a device that gives positions
};
/// Gives `no_device` for a finger, a pen, and the input that programs make.
MarkedDevice read_mark(uint32_t extra);

} // namespace winekms
