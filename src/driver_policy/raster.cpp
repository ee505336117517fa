// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/raster.hpp"

namespace winekms {

Raster raster_at(const DisplaySetting &setting, double phase)
{
    const double blank = setting.timing.blank_share();
    const double lines = setting.size().height / (1 - blank);
    const bool is_in_blank = phase < blank;
    return {is_in_blank, static_cast<uint32_t>((is_in_blank ? 1 + phase - blank : phase - blank) * lines)};
}

Clock::time_point end_of_wait(const Blanks &blanks, const Mode &timing, bool until_end, Clock::time_point now,
                              Clock::time_point last_return)
{
    const auto share = [&](double part) {
        return std::chrono::nanoseconds{static_cast<int64_t>(blanks.period * part)};
    };
    const auto offset = share(until_end ? timing.blank_share() : 0);
    return blanks.time_of(blanks.at(std::max(now, last_return + share(0.5)) - offset).count + 1) + offset;
}

} // namespace winekms
