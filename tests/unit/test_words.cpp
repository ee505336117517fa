// SPDX-License-Identifier: LGPL-2.1-or-later

// Modes, modelines, rotations and monitors' names, as people type them and as other tools print them.

#include "layout/monitor_tables.hpp"
#include "machines.hpp"
#include "topology/names.hpp"

#include <fmt/format.h>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

static std::string read_mode(std::string_view text)
{
    const ModeSpec spec = parse_mode_spec(text);
    return fmt::format("{}x{}{}@{}", spec.size.width, spec.size.height, spec.interlaced ? "i" : "",
                       spec.rate.value_or(0));
}

TEST(a_mode_is_read_however_it_is_typed)
{
    for (const char *text :
         {"1920x1080@60Hz", "1920X1080 @ 60 hz", "1920×1080@60", " 1920 x 1080, 60 Hz ", "1920*1080 (60Hz)",
          "1920x1080_60.00", "1920x1080p60", "1080p60", "1080p@60", "1920x1080 px, 60.000000 Hz",
          "1920x1080     60.00*+", "1920x1080/60", "1920\u00a0×\u00a01080 at 60\u202fHz", "1920x1080x60Hz",
          "1920 x 1080 (32 bit) (60Hz)", "1920x1080x32@60", "1920x1080R@60", "1920 by 1080 at 60"})
        CHECK_TEXT(read_mode(text), "1920x1080@60");
    for (const char *text : {"1920x1080i@50", "1920x1080@50i", "1080i50", "1920x1080@50  interlaced"})
        CHECK_TEXT(read_mode(text), "1920x1080i@50");
    CHECK_TEXT(read_mode("1920x1080@59,94"), "1920x1080@59.94");
    CHECK_TEXT(read_mode("1280 × 720 (Recommended)"), "1280x720@0");
    CHECK_TEXT(read_mode("720p"), "1280x720@0");
}

TEST(a_mode_that_can_mean_two_things_is_refused)
{
    CHECK_ERROR("24 could be a depth or a rate", parse_mode_spec("1920x1080x24"));
    CHECK_ERROR("32 could be a depth or a rate", parse_mode_spec("1024x768-32"));
    CHECK_ERROR("several widths", parse_mode_spec("480p"));
    CHECK_ERROR("is not a mode", parse_mode_spec("1920x1080 60.00 50.00"));
    CHECK_ERROR("is not a mode", parse_mode_spec("1920x1080+0+0"));
    CHECK_ERROR("limit of 16384", parse_mode_spec("99999999999999999999x1"));
    CHECK(looks_like_mode_spec("4K") && !looks_like_mode_spec("1920x1080.bin") &&
          !looks_like_mode_spec("edid"));
}

TEST(a_rotation_is_anticlockwise_as_xrandrs)
{
    for (const char *text :
         {"90", "left", "Left", "90°", "90 deg", "-270", "ccw", "90 counter-clockwise", "270cw"})
        CHECK(parse_rotation(text) == 90);
    for (const char *text : {"270", "right", "-90", "90 cw", "clockwise"})
        CHECK(parse_rotation(text) == 270);
    CHECK(parse_rotation("inverted") == 180 && parse_rotation("upside down") == 180);
    CHECK(parse_rotation("normal") == 0 && parse_rotation("360") == 0);
    CHECK_ERROR("which way", parse_rotation("portrait"));
    CHECK_ERROR("`flip`", parse_rotation("flipped"));
    CHECK_ERROR("must be 0, 90", parse_rotation("1"));
    CHECK_ERROR("must be 0, 90", parse_rotation("90 inverted"));
}

TEST(a_modeline_is_read_as_any_tool_prints_it)
{
    const Mode full_hd{148500, 1920, 2008, 2052, 2200, 0,
                       1080,   1084, 1089, 1125, 0,    Mode::positive_hsync | Mode::negative_vsync};
    for (const char *form : {
             "148.5 {} +hsync -vsync",
             "1.485e+2 {} +hsync -vsync # DotClock 148.5",
             "Switchres: Calculating best video mode for 1920x1080@60\nSwitchres: Modeline \"a\" 148.5 {} "
             "+hsync -vsync",
             "xrandr --newmode hd 148.5 {} +hsync -vsync\nxrandr --addmode DP-1 hd",
             "(II) modeset(0): Printing DDC gathered Modelines:\n(**) Mode: 46.5 MHz, 35.9 kHz, 60.0 "
             "Hz\n(II) modeset(0): Modeline \"a\"x0.0 148.5 "
             "{} +hsync -vsync",
             "Section \"Monitor\"\n HorizSync 30.0 - 83.0\n Modeline \"a\" 148.5 {} +hsync "
             "-vsync\nEndSection",
             "Modeline 1920x1080_60.00 148.50 {} +HSync -VSync",
             "hd 148,5 {} +hsync -vsync # from \"the manual\"",
             "ModeLine 1080 148.5 {} +hsync -vsync",
             "# 1920x1080 60.00 Hz (CVT 2.07M9) hsync: 67.50 kHz; pclk: 148.50 MHz\nModeline \"hd\"  148.50  "
             "{} +hsync -vsync\n",
             "# 1920x1080 60.00 Hz (CVT 2.07M9) hsync: 67.50 kHz; pclk: 148.50 MHz Modeline \"hd\" 148.50 {} "
             "+hsync -vsync",
             "#Modeline \"old\" 1 2 3\nModeline \"mode #1 (tv)\" 148.5 {} +hsync -vsync",
             "$ sudo xrandr --newmode 'hd' 148.50 \\\n {} +hsync -vsync && xrandr --addmode DP-1 hd",
             "xrandr –newmode “hd” 148.50 {} +hsync –vsync",
             "[    23.412] (II) modeset(0): Modeline \"1920x1080\"x60.0  148.50  {} +hsync -vsync (67.5 kHz "
             "eP)",
             "[drm:drm_mode_debug_printmodeline] Modeline \"1920x1080\": 60 148500 {} 0x48 0x100009",
             "Switchres: Modeline \"1920x1080_60 67.500000KHz 60.000000Hz\" 148.500000 {}   +hsync -vsync",
             "    Modeline............... \"1920x1080\" 148.500 {} +hsync -vsync",
             "output DP-1 modeline 148.50 {} +hsync -vsync",
             "index name refresh (Hz) hdisp hss\n"
             "  #0 1920x1080 60.00 {} 148500 flags: phsync, nvsync; type: preferred, driver",
             "Mode \"hd\" # 60 Hz\n DotClock 148.5\n HTimings 1920 2008 2052 2200\n VTimings 1080 1084 1089 "
             "1125\n Flags \"+HSync\" \"-VSync\"\nEndMode",
             "  1920x1080 (0x47) 148.500MHz +HSync -VSync *current +preferred\n"
             "        h: width  1920 start 2008 end 2052 total 2200 skew    0 clock  67.50KHz\n"
             "        v: height 1080 start 1084 end 1089 total 1125           clock  60.00Hz",
         }) {
        if (parse_modeline(fmt::format(fmt::runtime(form), "1920 2008 2052 2200  1080 1084 1089 1125")) !=
            full_hd)
            CHECK_TEXT(form, "a form that gives the same timing");
    }
    const Mode skewed = parse_modeline("25.2 640 656 752 800 240 245 246 262 hskew 4 vscan 2");
    CHECK(skewed.hskew == 4 && skewed.vscan == 2 && skewed.flags == Mode::has_hskew);
}

TEST(no_modeline_is_lost_beside_another)
{
    for (const char *form : {"Modeline \"a\" {0}; Modeline \"b\" {0}", "Modeline a {0} Modeline b {0}",
                             "xrandr --newmode a {0} && xrandr --newmode b {0}",
                             "Modeline \"a\" {0}\nMode \"b\"\nDotClock 6.4\nHTimings 320 336 368 "
                             "408\nVTimings 240 244 247 262\nEndMode"})
        CHECK(
            parse_modelines(fmt::format(fmt::runtime(form), "6.4 320 336 368 408 240 244 247 262")).size() ==
            2);
    CHECK_ERROR("a line of its own",
                parse_modelines("6.4 320 336 368 408 240 244 247 262; 6.4 320 336 368 408 240 244 247 262"));
    CHECK_ERROR(
        "lines 1 to 3: modelines: in 'b 6.4 320 336': a modeline needs",
        parse_config("monitor.a.modelines = ['''\n6.4 320 336 368 408 240 244 247 262\nb 6.4 320 336''']"));
}

TEST(a_damaged_modeline_is_never_taken_for_another)
{
    CHECK_ERROR("eight timing numbers",
                parse_modelines("Modeline \"x\" 6.4 320 336 368 408 240 244 247 -hsync -vsync"));
    CHECK_ERROR("eight timing numbers", parse_modelines("Modeline \"Mode 0\" +hsync +vsync"));
    CHECK_ERROR("less than", parse_modelines("6.4 320 336 368 408 240 244 247 262 60"));
    CHECK_ERROR("not a pixel clock", parse_modelines("6.4MHz 320 336 368 408 240 244 247 262"));
    CHECK_ERROR("lacks 'vtimings'", parse_modelines("DotClock 6.4 HTimings 320 336 368 408"));
}

TEST(pasted_modelines_all_count_and_a_wrong_one_has_its_own_line)
{
    const Config config = parse_config(R"(monitor.a.modelines = ["# 15 kHz", '''
        Modeline "a" 6.4 320 336 368 408 240 244 247 262
        Modeline "b" 12.8 640 672 736 816 240 244 247 262'''])");
    CHECK(config.monitors.at(0).modelines.size() == 2);
    CHECK_ERROR("line 3: modelines: a modeline needs",
                parse_config("monitor.a.modelines = [\n'# fine',\n'6.4 320']"));
    CHECK_ERROR("line 1: modelines: holds only comments", parse_config("monitor.a.modelines = ['# 6.4']"));
    CHECK_ERROR("'single quotes'", parse_config(R"(monitor.a.modelines = ["Modeline "a" 6.4"])"));
}

TEST(a_config_names_the_real_mistake)
{
    CHECK(parse_config("monitor.a.rotate = '90'").monitors.at(0).rotate == 90);
    CHECK(parse_config("monitor.a.rotate = 'right'").monitors.at(0).rotate == 270);
    CHECK(parse_config("monitor.a.rotate = -90.0").monitors.at(0).rotate == 270);
    CHECK_ERROR("line 2: rotation: unknown key; did you mean 'rotate'?",
                parse_config("[monitor.a]\nrotation = 90"));
    CHECK_ERROR("did you mean 'mode'?", parse_config("monitor.a.resolution = '640x480'"));
    CHECK_ERROR("did you mean 'monitor'?", parse_config("[output.DP-1]"));
    CHECK_ERROR("choose from mode, position", parse_config("monitor.a.brightness = 1"));
    CHECK_ERROR("line 2: max_modes: 'max_modes' belongs at the top",
                parse_config("[monitor.a]\nmax_modes = 9"));
    CHECK_ERROR("line 1: rotation: 'rotate' belongs under [monitor.", parse_config("rotation = 90"));
    CHECK_ERROR("line 2: rotate: belongs under a table that names its monitor",
                parse_config("[monitor]\nrotate = 90"));
    CHECK_ERROR("[one] pair of brackets", parse_config("[[monitor]]\nrotate = 90"));
    CHECK_ERROR("true or false, without quotes", parse_config("monitor.a.primary = 'true'"));
    CHECK_ERROR("text needs quotes", parse_config("monitor.a.mode = 1920x1080"));
    CHECK_ERROR("must be straight", parse_config("cursor = “hidden”"));
    CHECK_ERROR("[monitor.\"NAME\"]", parse_config("[monitor DP-1]"));
}

TEST(a_connector_is_found_by_another_tools_name_unless_that_is_ambiguous)
{
    const std::vector<std::string> connectors{"HDMI-A-1", "DP-1", "DP-2", "eDP-1", "DVI-I-1", "DVI-D-1"};
    const auto meant = [&](const char *name) {
        return find_connector_name(name, connectors).value_or("nothing");
    };
    for (const char *name :
         {"hdmi-a-1", "HDMI-1", "HDMI1", "HDMI 1", "HDMI-0", "HDMI-A-0", "HDMI", "Card1-HDMI-A-1"})
        CHECK_TEXT(meant(name), "HDMI-A-1");
    CHECK_TEXT(meant("DP2"), "DP-2");
    CHECK_TEXT(meant("eDP"), "eDP-1");
    for (const char *name :
         {"HDMI-2", "DP", "DP-0", "DisplayPort-0", "DisplayPort-1", "DP-1-1", "DVI-1", "", "1"})
        CHECK_TEXT(meant(name), "nothing");
}

TEST(a_monitor_is_found_by_the_names_of_sway_and_windows)
{
    const EdidIdentity dell{"DELA0BA", "DELL U2415", "7"};
    for (const char *name : {"7", "Dell Inc. DELL U2415 7", "Dell Inc. DELL U2415 0x00000007"})
        CHECK(names_unit(name, dell));
    for (const char *name : {"dell u2415", "Dell Inc. DELL U2415 Unknown", "DELA0BA",
                             R"(MONITOR\DELA0BA\{4d36e96e}\0001)", R"(\\?\DISPLAY#DELA0BA#5&2f)"})
        CHECK(names_model(name, dell) && !names_unit(name, dell));
    CHECK(!names_model("Dell Inc. DELL U2415 8", dell) && !names_unit("Dell Inc. DELL U2415 8", dell));
    CHECK(!names_model("LG TV", {.name = "TV"}));
    CHECK(!names_model("", {}) && !names_unit("", {}));
}

TEST(the_kernels_spelling_wins_and_a_table_that_fits_nothing_is_noted)
{
    const Topology topology{{gpu("a", {connector("HDMI-A-1", {mode(800, 600)}), connector("DP-1")})}};
    const Config config =
        parse_config("monitor.HDMI-1 = { rotate = 90, vrr = true }\nmonitor.hdmi-a-1.rotate = 180\n"
                     "monitor.DP-1.vrr = true\nmonitor.DISPLAY2.vrr = true");
    const std::vector<Output> outputs = make_outputs(topology, config);
    CHECK(outputs.at(0).config.rotate == 180 && outputs.at(0).config.vrr == true);
    CHECK_TEXT(MonitorTables(config, topology).note_on_unused(outputs).value_or(""),
               "no monitor that is here now fits the config's [monitor.\"DISPLAY2\"] (line 4); a DISPLAY "
               "number follows "
               "from the layout, so the config cannot go by it. There is HDMI-A-1, DP-1 (no monitor)");
}
