// SPDX-License-Identifier: LGPL-2.1-or-later

#include "config/config.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

TEST(every_key_is_read)
{
    const Config config = parse_config(R"(
        max_modes = 24
        keys = { switch_vt = false, quit = false }
        vnc = { view_only = true, password = "secret" }
        [monitor."Virtual-2"]
        mode = "1280x1024@60"
        position = [-1280, 0]
        rotate = 90
        primary = true
        enabled = true
        scaling = "integer"
        touch = "Glass"
        vrr = true
        tearing = true
        modelines = ["6.4 320 336 368 408 240 244 247 262 -hsync -vsync"])");
    const MonitorConfig &monitor = config.monitors.at(0);
    CHECK(config.max_modes == 24 && !config.keys.switch_vt && !config.keys.quit);
    CHECK(config.vnc.view_only && config.vnc.password == "secret");
    CHECK(monitor.name == "Virtual-2" && monitor.mode.value().size == Size{1280, 1024} &&
          monitor.mode.value().rate == 60);
    CHECK(monitor.position == Point{-1280, 0} && monitor.rotate == 90 && monitor.primary);
    CHECK(monitor.vrr == true && monitor.tearing == true);
    CHECK(monitor.scaling == Scaling::integer && monitor.touch == "Glass" &&
          monitor.modelines.at(0).clock == 6400);
}

TEST(a_cabinets_keys_are_read_and_checked)
{
    const Config config = parse_config(R"(
        blank_after = 600
        cursor = "hidden"
        keys = { switch_window = false, num_lock = true }
        monitor.a = { sizes = ["1360x768"], flip = "vertical", broadcast_rgb = "limited", underscan = [4, 2], max_bpc = 8 })");
    const MonitorConfig &monitor = config.monitors.at(0);
    CHECK(config.blank_after.count() == 600 && config.hides_cursor && !config.keys.switch_window &&
          config.keys.num_lock);
    CHECK(monitor.sizes == std::vector<Size>{{1360, 768}} && monitor.flip == Reflection::vertical);
    CHECK(monitor.link == LinkConfig{LinkConfig::RgbRange::limited, Point{4, 2}, 8});

    CHECK_ERROR("line 1: blank_after: must be a whole number from 0", parse_config("blank_after = -1"));
    CHECK_ERROR("line 1: cursor: 'none' is no kind of cursor", parse_config("cursor = 'none'"));
    CHECK_ERROR("line 2: flip: 'horisontal' is no kind of flip; did you mean 'horizontal'?",
                parse_config("[monitor.a]\nflip = 'horisontal'"));
    CHECK_ERROR("line 1: sizes: '640x480@60' is more than a size",
                parse_config("monitor.a.sizes = ['640x480@60']"));
    CHECK_ERROR("line 1: sizes: must be a list", parse_config("monitor.a.sizes = '640x480'"));
    CHECK_ERROR("line 1: underscan: must be [X, Y]", parse_config("monitor.a.underscan = true"));
    CHECK_ERROR("line 1: max_bpc: must be a whole number from 6 to 16",
                parse_config("monitor.a.max_bpc = 24"));
}

TEST(a_mistake_names_its_line_and_key)
{
    CHECK_ERROR("line 2: postion: unknown key; did you mean 'position'?",
                parse_config("[monitor.a]\npostion = [0, 0]"));
    CHECK_ERROR("line 1: max_modes: must be a whole number", parse_config("max_modes = 'few'"));
    CHECK_ERROR("line 3: rotate: must be 0, 90", parse_config("\n[monitor.a]\nrotate = 45"));
    CHECK_ERROR("did you mean 'center'?", parse_config("monitor.a.scaling = 'centre'"));
    CHECK_ERROR("line 1: mode: 'big' is not a mode", parse_config("monitor.a.mode = 'big'"));
    CHECK_ERROR("line 1: position: must be [X, Y]", parse_config("monitor.a.position = [1]"));
    CHECK_ERROR("line 2: b: cannot be primary",
                parse_config("monitor.a.primary = true\nmonitor.b.primary = true"));
    CHECK_ERROR("line 1: vrr: must be true or false", parse_config("monitor.a.vrr = 1"));
    CHECK_ERROR("line 2: ", parse_config("\n[monitor"));
}

TEST(a_file_from_notepad_reads_the_same)
{
    std::string saved = "\xff\xfe";
    for (const char c : std::string_view{"# mine\r\nmax_modes = 7\r\n"})
        saved += {c, '\0'};
    CHECK(parse_config(saved).max_modes == 7);
}

TEST(endless_nesting_is_refused)
{
    std::string key = "a";
    for (int i = 0; i < 400000; i++)
        key += ".a";
    CHECK_ERROR("line 1", parse_config(key + " = 1"));
    CHECK_ERROR("line 1", parse_config("a = " + std::string(400000, '[')));
}
