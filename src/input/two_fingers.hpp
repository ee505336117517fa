// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/pointing.hpp"

#include <optional>

namespace winekms {

/// Two fingers' places, and what a gesture makes of them.
struct FingerPair {
    Point first, second;

    Point centre() const { return {(first.x + second.x) / 2, (first.y + second.y) / 2}; }
    double distance() const;
    /// Against the clock, in radians from -pi to pi.
    double turn_since(const FingerPair &start) const;

    /// The one among the winekms_wish bits that they have done most of, once that is more than `slop`.
    std::optional<GestureStep::Kind> gesture_since(const FingerPair &start, uint32_t wishes, int slop) const;
    GestureStep step(GestureStep::Kind kind, uint8_t flags, const FingerPair &start) const;
};

} // namespace winekms
