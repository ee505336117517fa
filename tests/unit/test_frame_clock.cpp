// SPDX-License-Identifier: LGPL-2.1-or-later

#include "machines.hpp"
#include "server/output/frame_clock.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;
using namespace std::chrono_literals;

namespace {

/// A monitor of 50 Hz, in made-up time.
struct Monitor {
    static constexpr Clock::duration period = 20ms;

    explicit Monitor(bool variable = false)
    {
        clock.configure({100000, 1900, 1920, 1940, 2000, 0, 975, 980, 985, 1000}, variable);
    }

    /// Makes a frame that is wanted now and takes `cost`. Returns how long before its blank it began.
    Clock::duration frame(Clock::duration cost)
    {
        const Clock::time_point begin = clock.schedule(now);
        clock.begun(begin);
        clock.submitted(begin + cost / 4);
        clock.finished(begin + cost);
        now = Clock::time_point{((begin + cost + 500us).time_since_epoch() / period + 1) * period};
        missed += clock.shown(now);
        return now - begin;
    }

    FrameClock clock;
    Clock::time_point now{1h};
    int missed = 0;
};

} // namespace

TEST(a_frame_begins_as_late_as_its_cost_allows_and_takes_every_blank)
{
    for (const Clock::duration cost : {1ms, 6ms, 15ms}) {
        Monitor monitor;
        monitor.frame(cost);
        const Clock::time_point start = monitor.now;
        for (int i = 0; i < 50; i++)
            CHECK(monitor.frame(cost) == cost + 2ms); // the blank's own half a millisecond, and the margin
        CHECK(monitor.missed == 0 && monitor.now - start == 50 * Monitor::period);
    }
}

TEST(a_slow_frame_is_counted_and_the_next_begin_earlier_for_a_while)
{
    Monitor monitor;
    for (int i = 0; i < 10; i++)
        monitor.frame(1ms);
    monitor.frame(8ms);
    CHECK(monitor.missed == 1 && monitor.frame(8ms) >= 10ms && monitor.missed == 1);
    for (int i = 0; i < 1000; i++)
        monitor.frame(1ms);
    CHECK(monitor.frame(1ms) < 3100us);
}

TEST(after_a_pause_a_frame_begins_at_once_and_misses_nothing)
{
    for (const Clock::duration pause : {59900us, 5000000us}) {
        Monitor monitor;
        monitor.frame(1ms);
        monitor.now += pause;
        CHECK(monitor.clock.schedule(monitor.now) == monitor.now);
        monitor.frame(1ms);
        CHECK(monitor.missed == 0);
    }
}

TEST(with_variable_refresh_only_the_top_rate_holds_a_frame_back)
{
    Monitor monitor{true};
    for (const Clock::duration gap : {23ms, 31ms, 27ms}) {
        monitor.now += gap;
        CHECK(monitor.clock.schedule(monitor.now) == monitor.now);
        monitor.clock.begun(monitor.now);
        CHECK(!monitor.clock.shown(monitor.now + 1ms));
    }
    const Clock::time_point start = monitor.now;
    for (int i = 0; i < 100; i++)
        monitor.clock.begun(monitor.now = monitor.clock.schedule(monitor.now));
    CHECK(monitor.now - start >= 99 * Monitor::period && monitor.now - start <= 100 * Monitor::period);
}
