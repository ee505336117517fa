// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/lookup.hpp"
#include "layout/crtcs.hpp"
#include "layout/viewport.hpp"
#include "machines.hpp"

#include <random>
#include <set>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

static bool accept_all(const Layout & /*layout*/)
{
    return true;
}

static Topology three_monitors(uint32_t crtcs = 4)
{
    return {{gpu("a",
                 {connector("DP-1", {mode(1920, 1080), mode(1280, 720)}),
                  connector("DP-2", {mode(1280, 1024), mode(800, 600)}), connector("DP-3", {mode(800, 600)})},
                 crtcs)}};
}

static std::string laid_out(std::string_view config, const Topology &topology = three_monitors())
{
    return describe(initial_displays(topology, parse_config(config)).current.layout);
}

TEST(monitors_go_left_to_right_unless_the_config_says)
{
    CHECK_TEXT(laid_out(""), "DP-1 1920x1080@60+0+0, DP-2 1280x1024@60+1920+0, DP-3 800x600@60+3200+0");
    CHECK_TEXT(
        laid_out(
            "monitor.dp-2.position = [-1280, 50]\nmonitor.DP-3.enabled = false\nmonitor.Absent.rotate = 90"),
        "DP-1 1920x1080@60+0+0, DP-2 1280x1024@60-1280+50");
    CHECK_TEXT(laid_out("monitor.DP-3 = { primary = true, rotate = 90 }\nmonitor.DP-1.mode = '1280x720'"),
               "DP-3 600x800@60+0+0, DP-1 1280x720@60-2560+0, DP-2 1280x1024@60-1280+0");
    CHECK_TEXT(laid_out("monitor.DP-2.position = [0, 0]"),
               "DP-1 1920x1080@60+0+0, DP-2 1920x1080@60+0+0, DP-3 800x600@60+1920+0");
}

TEST(the_firmwares_framebuffer_stays_dark_once_a_real_driver_has_its_monitor)
{
    Topology topology{{gpu("a", {connector("Unknown-1", {mode(1024, 768)})}),
                       gpu("b", {connector("DP-1", {mode(1920, 1080)})})}};
    topology.gpus[0].driver = "simpledrm";
    topology.gpus[1].driver = "nvidia-drm";
    CHECK_TEXT(laid_out("", topology), "DP-1 1920x1080@60+0+0");
    CHECK(laid_out("monitor.Unknown-1.enabled = true", topology).find("Unknown-1") != std::string::npos);
    topology.gpus[1].driver = "udl";
    CHECK(laid_out("", topology).find("Unknown-1") != std::string::npos);
    topology.gpus.pop_back();
    CHECK_TEXT(laid_out("", topology), "Unknown-1 1024x768@60+0+0");
}

TEST(a_connector_of_unknown_status_is_lit_when_the_config_enables_it)
{
    Topology topology{{gpu("a", {connector("Composite-1", {mode(720, 480)})})}};
    topology.gpus[0].connectors[0].connected = false;
    topology.gpus[0].connectors[0].undetectable = true;
    CHECK(initial_displays(topology, {}).current.warnings.at(0).starts_with("Composite-1 stays dark"));
    CHECK_TEXT(laid_out("monitor.Composite-1.enabled = true", topology), "Composite-1 720x480@60+0+0");
}

TEST(an_i_chooses_the_interlaced_twin)
{
    const Mode fields = parse_modeline("74.25 1920 2008 2052 2200 1080 1084 1094 1125 interlace");
    const Topology television{{gpu("a", {connector("DP-1", {mode(1920, 1080), fields})})}};
    const auto timing = [&](std::string_view config) {
        return initial_displays(television, parse_config(config)).current.layout.screens.front().mode.timing;
    };
    CHECK(timing("monitor.DP-1.mode = '1920x1080i@60'") == fields);
    CHECK(timing("monitor.DP-1.mode = '1920x1080@60'") == mode(1920, 1080));
}

TEST(a_monitor_is_configured_by_its_name_or_serial)
{
    Topology topology = three_monitors();
    topology.gpus[0].connectors[2].edid = simple_edid("Marquee");
    CHECK(laid_out("monitor.marquee.primary = true", topology).starts_with("DP-3"));
    CHECK(laid_out("monitor.7.primary = true", topology).starts_with("DP-3"));
    CHECK(laid_out("monitor.marquee = { primary = true, rotate = 180 }\nmonitor.7.enabled = true\n"
                   "monitor.DP-3 = { rotate = 90, enabled = false }",
                   topology)
              .starts_with("DP-3 600x800"));
}

TEST(crtc_matching_backtracks_and_keeps_what_it_can)
{
    CHECK(match_crtcs({{{1, 2}}, {{1}}}) == std::vector<uint32_t>{2, 1});
    CHECK(match_crtcs({{{1, 2, 3}}, {{1, 2, 3}, 1}}) == std::vector<uint32_t>{2, 1});
    CHECK(!match_crtcs({{{1}}, {{1}}}));
}

TEST(monitors_beyond_the_crtcs_or_the_bandwidth_get_less)
{
    const Plan few = initial_displays(three_monitors(2), {}).current;
    CHECK(few.layout.screens.size() == 2 &&
          few.warnings.at(0) == "DP-3 stays dark: its GPU has no CRTC left");

    const auto within_bandwidth = [](const Layout &layout) {
        uint32_t load = 0;
        for (const Screen &screen : layout.screens)
            load += screen.mode.timing.clock;
        return load < 190000;
    };
    CHECK_TEXT(describe(with_topology({}, three_monitors(), {}, within_bandwidth).current.layout),
               "DP-1 1920x1080@60+0+0, DP-2 800x600@60+1920+0");
}

TEST(only_a_program_gets_a_crosswise_size_and_makes_no_mirror_by_position)
{
    const Displays displays = initial_displays(three_monitors(), {});
    const auto rect_after = [&](const Change &change) {
        const Layout layout = change_layout(displays.outputs, displays.current, change).layout;
        return find_by(layout.screens, &Screen::name, change.requests[0].output)->rect;
    };

    const Request onto{.output = "DP-2", .position = Point{}};
    CHECK(rect_after({.requests = {onto}}).x == 0);
    CHECK(rect_after({.requests = {onto}, .is_by_program = true}).x == 1920);
    CHECK(rect_after({.requests = {{.output = "DP-2", .leader = "DP-1"}}, .is_by_program = true}).x == 0);

    const Request tall{.output = "DP-1", .size = Size{480, 640}};
    CHECK(rect_after({.requests = {tall}, .is_by_program = true}).size() == tall.size);
    CHECK_ERROR("has no mode 480x640", rect_after({.requests = {tall}}));
}

TEST(a_new_size_keeps_the_rate_unless_that_is_a_low_one)
{
    const std::vector modes{mode(1920, 1080, 120), mode(1920, 1080),    mode(1920, 1080, 30),
                            mode(1280, 720, 120),  mode(1280, 720, 50), mode(3840, 2160, 30)};
    const auto after = [&](const std::string &first, Size size) {
        const Displays displays = initial_displays({{gpu("a", {connector("DP-1", modes)})}},
                                                   parse_config("monitor.DP-1.mode = '" + first + "'"));
        return describe(
            change_layout(displays.outputs, displays.current, {{{.output = "DP-1", .size = size}}}).layout);
    };
    CHECK_TEXT(after("1920x1080@120", {1280, 720}), "DP-1 1280x720@120+0+0");
    CHECK_TEXT(after("1920x1080@60", {1280, 720}), "DP-1 1280x720@50+0+0");
    CHECK_TEXT(after("1920x1080@30", {1920, 1080}), "DP-1 1920x1080@30+0+0");
    CHECK_TEXT(after("3840x2160@30", {1920, 1080}), "DP-1 1920x1080@60+0+0");
}

TEST(an_mst_monitor_keeps_its_settings_under_a_new_name_and_the_primary_returns)
{
    Topology topology = three_monitors();
    topology.gpus[0].connectors[1].mst_path = "-8-1";
    Displays displays = initial_displays(topology, {});
    displays.current = change_layout(displays.outputs, displays.current,
                                     {{{.output = "DP-2", .size = Size{800, 600}, .primary = true}}});

    Topology without = topology;
    without.gpus[0].connectors.erase(without.gpus[0].connectors.begin() + 1);
    displays = with_topology(displays, without, {}, accept_all);
    CHECK_TEXT(describe(displays.current.layout), "DP-1 1920x1080@60+0+0, DP-3 800x600@60+1920+0");
    topology.gpus[0].connectors[1].name = "DP-7";
    CHECK_TEXT(describe(with_topology(displays, topology, {}, accept_all).current.layout),
               "DP-7 800x600@60+0+0, DP-1 1920x1080@60-1920+0, DP-3 800x600@60+800+0");
}

TEST(a_monitor_that_wakes_late_takes_its_configured_place)
{
    Topology both = three_monitors();
    both.gpus[0].connectors.pop_back();
    Topology first = both;
    first.gpus[0].connectors[0].connected = false;
    for (const char *text :
         {"monitor.DP-1 = { primary = true, position = [0, 0] }",
          "monitor.DP-1.primary = true\nmonitor.DP-2.position = [1920, 0]",
          "monitor.DP-1 = { primary = true, position = [0, 0] }\nmonitor.DP-2.position = [1920, 0]"}) {
        for (const bool changed_meanwhile : {false, true}) {
            const Config config = parse_config(text);
            Displays displays = initial_displays(first, config);
            if (changed_meanwhile)
                displays.current =
                    change_layout(displays.outputs, displays.current, {{{.output = "DP-2", .bpp = 16}}});
            CHECK_TEXT(describe(with_topology(displays, both, config, accept_all).current.layout),
                       "DP-1 1920x1080@60+0+0, DP-2 1280x1024@60+1920+0");
        }
    }
}

TEST(the_configured_primary_outlasts_a_misread_edid)
{
    const Config config = parse_config("monitor.DP-2.primary = true");
    Topology glitch = three_monitors();
    glitch.gpus[0].connectors[1] = connector("DP-2", {mode(640, 480)});
    Displays displays = initial_displays(three_monitors(), config);
    const std::string before = describe(displays.current.layout);
    for (const Topology &topology : {glitch, three_monitors()})
        displays = with_topology(displays, topology, config, accept_all);
    CHECK_TEXT(describe(displays.current.layout), before);
}

TEST(tiles_are_one_monitor)
{
    Topology topology{{gpu("a", {connector("DP-1", {mode(1920, 2160)}),
                                 connector("DP-2", {mode(1920, 1080), mode(1920, 2160)})})}};
    auto &connectors = topology.gpus[0].connectors;
    connectors[0].tile = Tile{1, {2, 1}, {1, 0}, {1920, 2160}};
    connectors[1].tile = Tile{1, {2, 1}, {0, 0}, {1920, 2160}};
    const Layout both = initial_displays(topology, {}).current.layout;
    CHECK_TEXT(describe(both), "DP-2 3840x2160@60+0+0");
    const Screen &screen = both.screens[0];
    CHECK(screen.pipes.size() == 2 && screen.pipes[1].connector == "DP-1");
    CHECK(Viewport{screen, &screen.pipes[1]}.touch({0, 0}) == Point{1920, 0});

    connectors[0].modes.insert(connectors[0].modes.begin(), mode(3840, 2160));
    const Layout one_cable = initial_displays(topology, {}).current.layout;
    CHECK(describe(one_cable) == "DP-1 3840x2160@60+0+0" && one_cable.screens[0].pipes.size() == 1);
}

TEST(touch_follows_scaling_and_a_sideways_panel)
{
    Screen screen{.mode = {.timing = mode(1920, 1080)}, .rect = {100, 0, 640, 480}};
    CHECK(Viewport{screen}.touch({0.5, 0.5}) == Point{420, 240} &&
          Viewport{screen}.touch({0.126, 0}) == Point{100, 0});
    screen = {.mode = {.timing = mode(800, 1280)}, .panel_rotation = 270, .rect = {0, 0, 1280, 800}};
    CHECK(Viewport{screen}.touch({1, 0}) == Point{0, 0} && Viewport{screen}.touch({0, 0}) == Point{0, 799});
    screen.reflection = Reflection::horizontal;
    CHECK(Viewport{screen}.touch({1, 0}) == Point{1279, 0} &&
          Viewport{screen}.touch({0, 1}) == Point{0, 799});
}

namespace {

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    int below(size_t limit) { return static_cast<int>(engine_() % limit); }

    Topology topology()
    {
        const std::array modes{mode(1920, 1080), mode(1920, 1080, 59.94), mode(1280, 1024, 75),
                               mode(800, 1280), mode(320, 240)};
        Topology made;
        for (int g = below(3), number = 0; g >= 0; g--) {
            Gpu &card = made.gpus.emplace_back(gpu(std::to_string(g), {}, 1 + below(4)));
            for (int c = below(5); c > 0; c--) {
                std::vector<Mode> some(below(3));
                std::ranges::generate(some, [&] { return modes[below(modes.size())]; });
                Connector &socket =
                    card.connectors.emplace_back(connector("DP-" + std::to_string(++number), some));
                socket.possible_crtcs = 1 + below(15);
                socket.panel_rotation = below(4) ? 0 : 90;
            }
        }
        sort_gpus(made.gpus);
        return made;
    }

    Request request(const Displays &displays)
    {
        const Output &output = displays.outputs[below(displays.outputs.size())];
        Request made{.output = output.name, .primary = below(5) == 0};
        if (below(4) == 0)
            made.lit = below(2);
        if (output.can_light() && below(2))
            made.size = output.list.modes[below(output.list.modes.size())].size;
        if (below(2))
            made.position = below(4) ? Point{below(8000) - 4000, below(8000) - 4000} : Point{};
        if (below(4) == 0)
            made.rotation = 90 * below(4);
        return made;
    }

private:
    std::mt19937 engine_;
};

void check_invariants(const Displays &displays)
{
    const auto &screens = displays.current.layout.screens;
    CHECK(screens.at(0).rect.origin() == Point{});
    std::set<std::pair<std::string, uint32_t>> crtcs;
    for (const Screen &screen : screens) {
        for (const Screen &other : screens)
            CHECK(screen.rect == other.rect || !screen.rect.overlaps(other.rect));
        for (const Pipe &pipe : screen.pipes) {
            CHECK(crtcs.insert({screen.gpu, pipe.crtc}).second);
            CHECK(contains(find_by(displays.outputs, &Output::name, screen.name)->ports[0].crtcs, pipe.crtc));
        }
    }
    std::set<std::string> names;
    int primaries = 0;
    for (const Record &record : make_records(displays, {})) {
        CHECK(names.insert(record.nt_name).second &&
              (!record.enumerated() || names.insert(record.win_name).second));
        primaries += record.state_flags & 4 ? 1 : 0;
        for (const ListedMode &m : record.current ? record.modes : std::vector<ListedMode>{}) {
            const Change change{
                {{.output = record.connector, .size = m.size, .rate = m.hz, .interlaced = m.interlaced}}};
            CHECK_TEXT(error_of([&] { change_layout(displays.outputs, displays.current, change); }), "");
        }
    }
    assert_int_equal(primaries, 1);
}

} // namespace

TEST(random_hardware_and_requests_keep_the_invariants)
{
    int granted = 0;
    for (unsigned seed = 0; seed < 60; seed++) {
        Dice dice{seed};
        Displays displays = initial_displays(dice.topology(), {});
        for (int step = 0; step < 20; step++) {
            check_invariants(displays);
            if (dice.below(5) == 0) {
                displays = with_topology(displays, dice.topology(), {}, accept_all);
                continue;
            }
            const Change change{.requests = {dice.request(displays), dice.request(displays)},
                                .is_by_program = dice.below(2) == 0};
            granted += error_of([&] {
                           displays.current = change_layout(displays.outputs, displays.current, change);
                       }).empty();
        }
    }
    CHECK(granted > 100);
}
