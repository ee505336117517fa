// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/raster.hpp"
#include "server/output/blank_tracker.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace std::chrono_literals;

/// 50 Hz, with a tenth of each frame in the blank.
static const Mode timing{.clock = 50'000, .hdisplay = 800, .htotal = 1000, .vdisplay = 900, .vtotal = 1000};
static const Blanks blanks{.count = 100, .start = 1'000'000'000, .period = 20e6};

static Clock::time_point at(Clock::duration after_start)
{
    return Clock::time_point{1s + after_start};
}

TEST(a_wait_ends_at_the_next_start_or_end_of_a_blank)
{
    CHECK(end_of_wait(blanks, timing, false, at(1ms), {}) == at(20ms));
    CHECK(end_of_wait(blanks, timing, false, at(-1ms), {}) == at(0ms));
    CHECK(end_of_wait(blanks, timing, true, at(1ms), {}) - at(2ms) < 1us);
    CHECK(end_of_wait(blanks, timing, true, at(3ms), {}) > at(21ms));
}

TEST(a_correction_does_not_give_a_thread_the_same_blank_twice)
{
    const Blanks later = corrected(blanks, at(20'300us), timing, false);
    CHECK(later.count == 101 && end_of_wait(later, timing, false, at(20'100us), {}) == at(20'300us));
    CHECK(end_of_wait(later, timing, false, at(20'100us), at(20ms)) == at(40'300us));
}

TEST(a_slow_pixel_clock_is_measured_and_a_jump_in_phase_is_not)
{
    Blanks known = blanks;
    for (int reading = 1; reading <= 12; reading++)
        known = corrected(known, at(reading * 12 * 20'060us), timing, true);
    CHECK(known.count == 100 + 144 && std::abs(known.period - 20.06e6) < 100);
    CHECK(corrected(blanks, at(247ms), timing, true).period == blanks.period);
}

TEST(the_scan_line_counts_the_programs_own_lines)
{
    DisplaySetting setting{.rect = {0, 0, 800, 900}, .timing = timing};
    CHECK(raster_at(setting, 0.0505).is_in_blank && raster_at(setting, 0.0505).line == 950);
    CHECK(!raster_at(setting, 0.1005).is_in_blank && raster_at(setting, 0.1005).line == 0);
    setting.rect = {0, 0, 320, 180};
    CHECK(raster_at(setting, 0.9999).line == 179);
}

TEST(the_table_finds_an_output_by_its_name)
{
    const auto table = std::make_unique<BlankTable>();
    const std::array<BlankTable::Row, 2> rows{{{"DP-1", {}}, {"DP-2", blanks}}};
    table->write(rows);
    CHECK(table->read("DP-2").value().at(at(45ms)).count == 102 && !table->read("DP-3"));
    table->write(std::span{rows}.first(1));
    CHECK(!table->read("DP-2"));
}

TEST(an_exact_rate_is_in_lowest_terms_and_counts_fields)
{
    const Mode television{.clock = 27'000, .htotal = 1716, .vtotal = 525, .flags = Mode::interlace};
    CHECK(television.exact_rate() == Ratio{60000, 1001});
    const Mode huge{.clock = 4'752'001, .htotal = 9001, .vtotal = 4403};
    CHECK(std::abs(huge.exact_rate().value() / huge.rate() - 1) < 1e-6);
}
