// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"

#include <map>
#include <string>

namespace winekms {

struct FingerId {
    enum class Source { device, desktop, script };

    Source source;
    uint32_t number;

    auto operator<=>(const FingerId &) const = default;
};

/// The fingers on all touch screens. Each is a pointer of Windows', and at most one is the primary.
class Fingers {
public:
    static constexpr size_t most_fingers = 32;

    struct Landing {
        std::string screen;
        Point at;
        int slop = 0, palm_drift = 0; ///< as in event::Touch
        bool is_blind = false;        ///< this touch has woken the monitors, and so does nothing else
    };

    /// Without `multi_touch`, any finger that lands while there is no primary becomes it.
    Fingers(EventSink send, bool multi_touch) : send_(std::move(send)), multi_touch_(multi_touch) {}

    void down(const Origin &from, FingerId id, Landing landing);
    bool is_down(FingerId id) const { return fingers_.contains(id); }
    void move(FingerId id, Point position, Clock::time_point time = Clock::now());
    void up(FingerId id, Clock::time_point time = Clock::now()) { end(id, TouchPhase::up, time); }
    /// Ends a touch without a click, as for a palm.
    void cancel(FingerId id) { end(id, TouchPhase::cancel, Clock::now()); }
    void end_all(FingerId::Source source, TouchPhase phase);

private:
    struct Finger {
        Landing landing;
        Point at;
        DeviceId device;
        uint16_t pointer_id;
        bool is_primary;
    };

    uint16_t free_pointer_id();
    void tell(const Finger &finger, TouchPhase phase, Clock::time_point time) const;
    void end(FingerId id, TouchPhase phase, Clock::time_point time);

    EventSink send_;
    bool multi_touch_;
    std::map<FingerId, Finger> fingers_;
    uint16_t last_pointer_id_ = 0;
};

} // namespace winekms
