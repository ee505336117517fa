// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/fling.hpp"

#include <cmath>

namespace winekms {
namespace {

/// Only this much of a stroke's end counts for its speed.
constexpr auto trail_time = std::chrono::milliseconds{100};
/// In seconds. A fling goes as far as its first speed would take it in this time.
constexpr double decay_time = 0.3;
// In pixels a second.
constexpr double least_start = 200, most_start = 4000, least_speed = 30;

double seconds(Clock::duration time)
{
    return std::chrono::duration<double>{time}.count();
}

} // namespace

Point Fling::place_at(Clock::time_point time) const
{
    const double travel = decay_time * (1 - std::exp(-seconds(time - since) / decay_time));
    return start + Point{static_cast<int>(velocity.x * travel), static_cast<int>(velocity.y * travel)};
}

bool Fling::is_over_at(Clock::time_point time) const
{
    return std::hypot(velocity.x, velocity.y) * std::exp(-seconds(time - since) / decay_time) < least_speed;
}

void Trail::add(Point place, Clock::time_point time)
{
    places_.emplace_back(place, time);
    while (places_.front().second < time - trail_time)
        places_.pop_front();
}

std::optional<Fling> Trail::fling(Clock::time_point lifted) const
{
    const auto first =
        std::ranges::find_if(places_, [&](const auto &each) { return each.second >= lifted - trail_time; });
    if (first == places_.end())
        return std::nullopt;
    const Point by = places_.back().first - first->first;
    const double distance = std::hypot(by.x, by.y);
    const double speed = std::min(distance / std::max(seconds(lifted - first->second), 0.001), most_start);
    if (speed < least_start)
        return std::nullopt;
    return Fling{places_.back().first, {by.x * speed / distance, by.y * speed / distance}, lifted};
}

} // namespace winekms
