// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/two_fingers.hpp"

#include "protocol/wishes.h"

#include <array>
#include <cmath>
#include <numbers>

namespace winekms {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

double angle_of(const FingerPair &pair)
{
    return std::atan2(pair.first.y - pair.second.y, pair.second.x - pair.first.x);
}

} // namespace

double FingerPair::distance() const
{
    return std::sqrt((second - first).squared_length());
}

double FingerPair::turn_since(const FingerPair &start) const
{
    return std::remainder(angle_of(*this) - angle_of(start), full_turn);
}

std::optional<GestureStep::Kind> FingerPair::gesture_since(const FingerPair &start, uint32_t wishes,
                                                           int slop) const
{
    using Kind = GestureStep::Kind;
    const auto if_wished = [wishes](winekms_wish wish, double amount) {
        return wishes & wish ? std::abs(amount) : 0;
    };
    const std::array<std::pair<double, Kind>, 3> amounts{{
        {if_wished(winekms_wish_zoom, distance() - start.distance()), Kind::zoom},
        {if_wished(winekms_wish_two_finger_pan, std::sqrt((centre() - start.centre()).squared_length())),
         Kind::pan},
        {if_wished(winekms_wish_rotate, turn_since(start) * distance()), Kind::rotate},
    }};
    const auto [most, kind] = std::ranges::max(amounts);
    return most > slop ? std::optional{kind} : std::nullopt;
}

GestureStep FingerPair::step(GestureStep::Kind kind, uint8_t flags, const FingerPair &start) const
{
    // A rotation's first message has the fingers' own angle, and the others what they have turned since.
    const double angle = flags & GestureStep::first ? angle_of(start) : turn_since(start);
    const double argument =
        kind == GestureStep::Kind::rotate ? (angle + full_turn) / (2 * full_turn) * 0xffff : distance();
    return {kind, flags, static_cast<uint16_t>(std::min(std::lround(argument), 0xffffL))};
}

} // namespace winekms
