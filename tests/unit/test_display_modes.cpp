// SPDX-License-Identifier: LGPL-2.1-or-later

#include "devices/mode_list.hpp"
#include "machines.hpp"

#include <fmt/format.h>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

static std::string text_of(const std::vector<ListedMode> &modes, bool with_scaled = false)
{
    std::string text;
    for (const ListedMode &m : modes) {
        if (!m.raw && (with_scaled || !m.scaled))
            text += fmt::format("{}x{}@{}{}{} ", m.size.width, m.size.height, m.hz, m.interlaced ? "i" : "",
                                m.scaled ? "s" : "");
    }
    return text;
}

static std::string text_of(const DisplayModeList &list, bool with_scaled = false)
{
    return text_of(list_modes(list, {}, std::nullopt), with_scaled);
}

TEST(a_1000_1001_timing_is_both_59_and_60_until_a_true_60_exists)
{
    const Mode ntsc = mode(640, 480, 59.94);
    const DisplayModeList alone = make_display_modes({{ntsc}});
    CHECK_TEXT(text_of(alone), "640x480@60 640x480@59 ");
    CHECK(alone.modes[alone.preferred].hz == 60);

    const DisplayModeList both = make_display_modes({{ntsc, mode(640, 480), ntsc}});
    CHECK_TEXT(text_of(both), "640x480@60 640x480@59 ");
    CHECK(find_display_mode(both, {640, 480}, 59)->timing == ntsc &&
          find_display_mode(both, {640, 480}, 60)->timing == mode(640, 480));
    CHECK(find_display_mode(both, {640, 480}, 59.94)->timing == ntsc &&
          !find_display_mode(both, {640, 480}, 61));
    CHECK(both.modes[both.preferred].timing == ntsc);
}

TEST(interlace_is_flagged_only_beside_a_progressive_twin)
{
    const Mode fields = parse_modeline("12.587 640 656 720 800 480 486 492 525 interlace");
    CHECK_TEXT(text_of(make_display_modes({{fields}})), "640x480@60 640x480@59 ");
    CHECK_TEXT(text_of(make_display_modes({{fields, mode(640, 480)}})), "640x480@60 640x480@60i 640x480@59 ");
}

TEST(classic_sizes_that_fit_and_are_missing_are_scaled)
{
    const DisplayModeList list = make_display_modes({{mode(1366, 768), mode(800, 600, 75)}});
    CHECK_TEXT(
        text_of(list, true),
        "320x200@60s 320x240@60s 512x384@60s 640x400@60s 640x480@60s 720x480@60s 800x600@75 1024x768@60s "
        "1280x720@60s 1280x768@60s 1360x768@60s 1366x768@60 ");
    CHECK(find_display_mode(list, {640, 480}, 60)->timing == mode(1366, 768));
}

TEST(a_modeline_is_listed_and_set_exactly)
{
    const Mode arcade = parse_modeline("6.4 320 336 368 408 240 244 247 262 -hsync -vsync");
    const DisplayModeList list =
        make_display_modes({.modes = {mode(640, 480), mode(320, 240)}, .modelines = {arcade}});
    CHECK(find_display_mode(list, {320, 240}, 60)->timing == arcade);

    const Mode fields = parse_modeline("12.587 640 656 720 800 480 486 492 525 interlace");
    const DisplayModeList tube = make_display_modes({.modes = {mode(640, 480)}, .modelines = {fields}});
    CHECK_TEXT(text_of(tube), "640x480@60 640x480@59 ");
    CHECK(find_display_mode(tube, {640, 480}, 60)->timing == fields &&
          tube.modes[tube.preferred].timing == fields);
}

TEST(modelines_whose_rates_round_alike_can_all_be_had)
{
    const auto list_of = [](std::initializer_list<double> rates) {
        DisplayModeSource source{.modes = {mode(1024, 768)}, .modes_are_guesses = true};
        for (const double rate : rates)
            source.modelines.push_back(mode(384, 224, rate));
        return make_display_modes(source);
    };
    const DisplayModeList two = list_of({59.62, 60, 60});
    CHECK_TEXT(text_of(two), "384x224@60 384x224@59 ");
    CHECK(find_display_mode(two, {384, 224}, 60)->timing == mode(384, 224));
    CHECK(find_display_mode(two, {384, 224}, 59)->timing == mode(384, 224, 59.62));
    CHECK(two.modes[two.preferred].hz == 59);

    const auto rates = {60.0, 60.1, 59.62, 59.19, 59.94, 59.83, 57.4};
    const DisplayModeList many = list_of(rates);
    for (const Size size : {Size{384, 224}, Size{320, 200}}) {
        for (const double rate : rates) {
            const DisplayMode *found = find_display_mode(many, size, rate);
            CHECK(found && found->timing == mode(384, 224, rate));
            CHECK(find_display_mode(many, size, found->hz) == found);
        }
    }
}

static std::string timing_for(const DisplayModeList &list, Size size)
{
    const DisplayMode *found = find_display_mode(list, size, std::nullopt);
    return found ? fmt::format("{}x{}@{}", found->timing.hdisplay, found->timing.vdisplay, found->timing.hz())
                 : "none";
}

TEST(beside_modelines_the_kernels_guesses_give_way_but_for_one_that_is_named)
{
    const Mode arcade = parse_modeline("6.4 320 336 368 408 240 244 247 262 -hsync -vsync");
    const Mode fields = parse_modeline("12.587 640 656 720 800 480 486 492 525 interlace");
    DisplayModeSource source{.modes = {mode(1024, 768), mode(800, 600), mode(640, 480)},
                             .modes_are_guesses = true};
    CHECK_TEXT(text_of(make_display_modes(source)), "640x480@60 800x600@60 1024x768@60 ");

    source.modelines = {arcade};
    CHECK_TEXT(text_of(make_display_modes(source), true), "320x200@60s 320x240@60 ");
    CHECK_TEXT(timing_for(make_display_modes(source), {320, 200}), "320x240@60");
    source.configured = parse_mode_spec("800x600");
    CHECK_TEXT(text_of(make_display_modes(source)), "320x240@60 800x600@60 ");

    source.modelines = {arcade, fields};
    source.configured = parse_mode_spec("640x480");
    for (const DisplayMode &listed : make_display_modes(source).modes)
        CHECK(listed.timing == arcade || listed.timing == fields);
    source.modelines = {arcade, parse_modeline("12.43 640 656 720 800 480 486 492 525 interlace")};
    source.configured = parse_mode_spec("640x480@60");
    CHECK_TEXT(text_of(make_display_modes(source)), "320x240@60 640x480@59 ");
    source.modelines = {arcade, fields};
    source.configured.reset();
    CHECK_TEXT(timing_for(make_display_modes(source), {320, 200}), "320x240@60");
    CHECK_TEXT(timing_for(make_display_modes(source), {640, 400}), "640x480@60");
}

TEST(a_size_is_scaled_onto_a_modeline_with_as_many_lines)
{
    DisplayModeSource source{
        .modes = {mode(1024, 768)},
        .modelines = {mode(2560, 240), mode(2560, 224), mode(2304, 224), mode(2560, 256, 55)},
        .sizes = {{320, 224}, {384, 224}, {400, 256}},
        .modes_are_guesses = true,
        .stretches = true};
    const auto timings = [&] {
        std::string text;
        for (const Size size : {Size{320, 224}, Size{384, 224}, Size{400, 256}, Size{320, 240}})
            text += timing_for(make_display_modes(source), size) + " ";
        return text;
    };
    const std::string line_for_line = "2560x224@60 2304x224@60 2560x256@55 2560x240@60 ";
    CHECK_TEXT(timings(), line_for_line);
    source.modes_are_guesses = false;
    CHECK_TEXT(timings(), line_for_line);
    source.configured = parse_mode_spec("2560x240");
    CHECK_TEXT(timings(), line_for_line);

    const std::string all_scaled = "1024x768@60 1024x768@60 1024x768@60 1024x768@60 ";
    source.configured = parse_mode_spec("1024x768");
    CHECK_TEXT(timings(), all_scaled);
    source.configured.reset();
    source.stretches = false;
    CHECK_TEXT(timings(), all_scaled);
}

TEST(scaled_sizes_take_the_configured_timing)
{
    DisplayModeSource source{.modes = {mode(3840, 2160, 120), mode(1920, 1080, 120), mode(1920, 1080)}};
    CHECK_TEXT(timing_for(make_display_modes(source), {640, 400}), "3840x2160@120");
    source.configured = parse_mode_spec("1920x1080@60");
    CHECK_TEXT(timing_for(make_display_modes(source), {640, 400}), "1920x1080@60");
    CHECK(!find_display_mode(make_display_modes(source), {640, 400}, 120));
}

TEST(the_config_adds_sizes)
{
    DisplayModeSource source{.modes = {mode(1920, 1080), mode(1920, 1080, 144)},
                             .sizes = {{384, 224}, {2560, 1440}}};
    CHECK_TEXT(timing_for(make_display_modes(source), {384, 224}), "1920x1080@60");
    CHECK_TEXT(timing_for(make_display_modes(source), {2560, 1440}), "1920x1080@60");
    source.configured = parse_mode_spec("1000x700@144");
    CHECK_TEXT(timing_for(make_display_modes(source), {1000, 700}), "1920x1080@144");
    source.configured = parse_mode_spec("3000x700");
    CHECK_TEXT(timing_for(make_display_modes(source), {3000, 700}), "none");
}

TEST(modes_that_cannot_work_are_left_out)
{
    const DisplayModeList list =
        make_display_modes({.modes = {mode(4096, 2160), Mode{}, mode(640, 480)}, .max_size = {2048, 2048}});
    CHECK_TEXT(text_of(list), "640x480@60 ");
    CHECK(list.dropped_unusable);
}

TEST(max_modes_keeps_the_preferred_the_current_and_640x480)
{
    const DisplayModeList list =
        make_display_modes({{mode(1920, 1200), mode(1600, 900), mode(1280, 960, 85), mode(1280, 960)}});
    const std::vector current{*find_display_mode(list, {1280, 960}, 85)};
    CHECK_TEXT(text_of(list_modes(list, current, 1), true), "640x480@60s 1280x960@85 1920x1200@60 ");
    CHECK_TEXT(text_of(list_modes(list, current, 5), true),
               "640x480@60s 800x600@60s 1024x768@60s 1280x960@85 1920x1200@60 ");
}
