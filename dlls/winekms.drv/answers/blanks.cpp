// SPDX-License-Identifier: LGPL-2.1-or-later

// Rates and the vertical blank.

#include "answers/answers.hpp"
#include "driver_policy/raster.hpp"

#include <ctime>

namespace winekms::answers {
namespace {

/// Makes no system call after the process's first.
std::optional<Blanks> blanks_of(const Record *record)
{
    if (record && !process().watches_blanks) {
        server().call(winekms_displays_watch_blanks);
        process().watches_blanks = true;
    }
    return record ? server().status().blanks.read(record->connector) : std::nullopt;
}

void sleep_until(Clock::time_point time)
{
    const int64_t nanoseconds = std::chrono::nanoseconds{time.time_since_epoch()}.count();
    const timespec end{static_cast<time_t>(nanoseconds / std::nano::den),
                       static_cast<long>(nanoseconds % std::nano::den)};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, nullptr) == EINTR) {
    }
}

} // namespace

bool exact_rate(int source, int32_t width, int32_t height, Ratio *rate)
{
    const auto adapters = current_adapters();
    const Record *record = attached(*adapters, source);
    // DXVK gives a turned monitor's modes before rotation, and Wine after it.
    const Size size{width, height};
    const ListedMode *listed =
        record ? find_listed(*record, size.rotated(record->rotation), rate->value()) : nullptr;
    listed = listed || !record ? listed : find_listed(*record, size, rate->value());
    if (!listed || listed->hz != rate->value())
        return false;
    *rate = listed->timing.exact_rate();
    return true;
}

bool listed_rate(Ratio *rate)
{
    const auto adapters = current_adapters();
    for (const Device *device : adapters->shown) {
        for (const ListedMode &mode : device->record().modes) {
            if (mode.timing.exact_rate().value() != rate->value())
                continue;
            *rate = {static_cast<uint32_t>(mode.hz), 1};
            return true;
        }
    }
    return false;
}

bool read_raster(int source, winekms_raster *raster)
{
    const auto adapters = current_adapters();
    const Record *record = attached(*adapters, source);
    const auto blanks = blanks_of(record);
    if (!blanks)
        return false;
    const DisplaySetting &setting = record->current.value();
    const Blanks::Moment now = blanks->at(Clock::now());
    const Raster beam = raster_at(setting, now.phase);
    const Ratio rate = setting.timing.exact_rate();
    const auto ticks = [&](double periods) { return static_cast<unsigned>(periods * blanks->period / 100); };
    *raster = {now.count,        ticks(now.phase), ticks(1), {rate.numerator, rate.denominator},
               beam.is_in_blank, beam.line};
    return true;
}

bool await_blank(int source, bool until_end)
{
    // A thread may wait for one monitor after another, and for a blank's end right after its start.
    static thread_local std::tuple<int, bool, Clock::time_point> last;
    auto adapters = current_adapters();
    const Record *record = attached(*adapters, source);
    const auto blanks = blanks_of(record);
    if (!blanks)
        return false;
    const auto [last_source, last_until_end, last_return] = last;
    const bool repeats = source == last_source && until_end == last_until_end;
    const Clock::time_point end = end_of_wait(*blanks, record->current.value().timing, until_end,
                                              Clock::now(), repeats ? last_return : Clock::time_point{});
    last = {source, until_end, end};
    sleep_until(end);
    return true;
}

} // namespace winekms::answers
