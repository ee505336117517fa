// SPDX-License-Identifier: LGPL-2.1-or-later

#include "protocol/blanks.hpp"

#include "base/hash.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace winekms {

using Words = std::array<uint64_t, 3>;

Clock::time_point Blanks::time_of(uint64_t number) const
{
    const auto periods = static_cast<double>(static_cast<int64_t>(number - count));
    return Clock::time_point{std::chrono::nanoseconds{start + std::llround(std::ceil(periods * period))}};
}

Blanks::Moment Blanks::at(Clock::time_point time) const
{
    const double periods =
        static_cast<double>(std::chrono::nanoseconds{time.time_since_epoch()}.count() - start) / period;
    const uint64_t latest = count + std::llround(std::floor(periods));
    return {latest, time_of(latest), periods - std::floor(periods)};
}

void BlankTable::write(std::span<const Row> rows)
{
    serial_++;
    count_ = std::min(rows.size(), slots_.size());
    for (size_t i = 0; i < count_; i++) {
        slots_[i].name = stable_hash(rows[i].first);
        std::ranges::copy(std::bit_cast<Words>(rows[i].second), slots_[i].blanks.begin());
    }
    serial_++;
}

std::optional<Blanks> BlankTable::read(std::string_view output) const
{
    const uint64_t name = stable_hash(output);
    while (true) {
        const uint32_t before = serial_;
        const auto used = std::span{slots_}.first(count_);
        const auto slot = std::ranges::find_if(used, [&](const Slot &each) { return each.name == name; });
        Words words{};
        if (slot != used.end())
            std::ranges::copy(slot->blanks, words.begin());
        if (before % 2 == 0 && before == serial_)
            return slot == used.end() ? std::nullopt : std::optional{std::bit_cast<Blanks>(words)};
    }
}

} // namespace winekms
