// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/pointer.hpp"

#include <chrono>
#include <map>
#include <optional>
#include <string>

namespace winekms {

struct FingerId {
    enum class Source { device, desktop, script };

    Source source;
    uint32_t number;

    auto operator<=>(const FingerId &) const = default;
};

/// The fingers on all touch screens. Each is a pointer of Windows', and the primary one is the mouse too.
///
/// A screen takes some frames to tell a palm from a finger. Where it can tell, the mouse does nothing until
/// the touch lifts, moves or has rested. A press then comes in the same call as its position.
class Fingers {
public:
    static constexpr std::chrono::milliseconds resting_time{200};
    static constexpr size_t most_fingers = 32;

    struct Landing {
        std::string screen;
        Point at;
        int palm_drift = 0;    ///< how far the centre of a palm may wander; 0 where the screen knows no palms
        bool is_blind = false; ///< this touch has woken the monitors, and so does nothing else
        DeviceId device = no_device;
    };

    /// Without `multi_touch` there is only the mouse.
    Fingers(Pointer &pointer, EventSink send, bool multi_touch)
        : pointer_(pointer), send_(std::move(send)), multi_touch_(multi_touch)
    {
    }

    /// True if the caller is to call rested() after resting_time, in place of any call that is still due.
    bool down(FingerId id, Landing landing);
    bool is_down(FingerId id) const { return fingers_.contains(id); }
    void move(FingerId id, Point position);
    void up(FingerId id) { end(id, TouchPhase::up); }
    /// Ends a touch without a click, as for a palm.
    void cancel(FingerId id) { end(id, TouchPhase::cancel); }
    void end_all(FingerId::Source source, TouchPhase phase);
    void rested();

private:
    struct Finger {
        Landing landing;
        Point at;
        uint16_t pointer_id;
        bool is_primary;
        bool has_pressed = false;
    };

    uint16_t free_pointer_id();
    void tell(const Finger &finger, TouchPhase phase) const;
    Origin origin_of(const Finger &finger) const;
    void move_mouse(const Finger &finger, Point position) const;
    void press(Finger &finger) const;
    void end(FingerId id, TouchPhase phase);

    Pointer &pointer_;
    EventSink send_;
    bool multi_touch_;
    std::map<FingerId, Finger> fingers_;
    uint16_t last_pointer_id_ = 0;
};

} // namespace winekms
