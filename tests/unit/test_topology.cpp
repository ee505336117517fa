// SPDX-License-Identifier: LGPL-2.1-or-later

#include "machines.hpp"
#include "topology/made_up.hpp"
#include "topology/topology_file.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

TEST(rates_follow_interlace_doublescan_and_vscan)
{
    Mode sd = parse_modeline("13.5 720 739 801 858 480 488 494 525 -hsync -vsync Interlace");
    CHECK(sd.hz() == 60 && sd.is_ntsc_rate());
    sd.flags = Mode::doublescan;
    CHECK(sd.hz() == 15);
    sd.vscan = 3;
    CHECK(sd.hz() == 5);
    CHECK(!parse_modeline("Modeline \"rb\" 138.5 1920 1968 2000 2080 1080 1083 1088 1111").is_ntsc_rate());
    CHECK(Mode{.clock = 1}.hz() == 0);
}

TEST(a_made_up_mode_has_exactly_its_size_and_rate)
{
    for (const Size size : {Size{1, 1}, Size{320, 200}, Size{1366, 768}, Size{16384, 16384}}) {
        for (const double rate : {2.0, 60.0, 144.0, 1000.0})
            CHECK(make_up_mode(size, rate).size() == size && make_up_mode(size, rate).hz() == rate);
        CHECK(make_up_mode(size, 59.94).is_ntsc_rate() && !make_up_mode(size, 60).is_ntsc_rate());
    }
}

TEST(bad_specs_and_modelines_name_their_fault)
{
    CHECK_ERROR("is not a mode", parse_mode_spec("1920x"));
    CHECK_ERROR("is not a mode", parse_mode_spec("0x0"));
    CHECK_ERROR("limit of 16384", parse_mode_spec("16385x1"));
    CHECK_ERROR("is not a mode", parse_mode_spec("640x480@nan"));
    CHECK_ERROR("rate", parse_mode_spec("640x480@1e9"));
    CHECK_ERROR("eight timing numbers", parse_modeline("6.4 320"));
    CHECK_ERROR("less than", parse_modeline("6.4 320 300 368 408 240 244 247 262"));
    CHECK_ERROR("'wobble'", parse_modeline("6.4 320 336 368 408 240 244 247 262 wobble"));
    CHECK_ERROR("limit of 64", made_up_topology(std::vector<std::string>(65, "640x480")));
}

TEST(a_dump_reads_back_whole)
{
    Connector odd = connector("eDP-1", {mode(800, 1280), mode(1920, 1080, 59.94)});
    odd.preferred = 1;
    odd.edid = simple_edid("PANEL");
    odd.panel_rotation = 270;
    odd.non_desktop = true;
    odd.mst_path = "-1-2";
    odd.tile = Tile{3, {2, 1}, {1, 0}, {1920, 2160}};
    odd.size_mm = {300, 200};
    Topology topology{{gpu("pci-1", {odd, connector("DP-9")}), gpu("platform-x", {})}};
    topology.gpus[0].boot_vga = topology.gpus[1].removable = true;
    topology.gpus[1].pci.reset();
    CHECK(parse_topology(write_topology(topology)) == topology);
}

TEST(cards_are_ordered_by_address_and_else_by_number)
{
    const Topology topology = parse_topology(R"({
        "/dev/dri/card10": {"driver": {"name": "c"}, "connectors": [{"id": 1, "type": 11, "status": 2}]},
        "/dev/dri/card9": {"driver": {"name": "b"}, "connectors": [{"id": 1, "type": 11, "status": 2}]},
        "/dev/dri/card11": {"driver": {"name": "a"}, "winekms": {"address": "pci-0000:01:00.0"}}})");
    CHECK_TEXT(topology.gpus[0].driver + topology.gpus[1].driver + topology.gpus[2].driver, "abc");
    CHECK_TEXT(topology.gpus[2].connectors[0].name, "HDMI-A-2");
}

TEST(broken_files_name_the_place_and_the_cause)
{
    CHECK_ERROR("empty", parse_topology(" "));
    CHECK_ERROR("not JSON: parse error at line 2", parse_topology("{\n,"));
    CHECK_ERROR("not a topology", parse_topology("[]"));
    CHECK_ERROR("limit of 64 levels", parse_topology(std::string(100000, '[')));
    CHECK_ERROR("c.driver is missing", parse_topology(R"({"c": {}})"));
    CHECK_ERROR("c.connectors[0].id must be a whole number",
                parse_topology(R"({"c": {"driver": {"name": "x"}, "connectors": [{"id": -1}]}})"));
    const Topology many{{gpu("a", {connector("DP-1", std::vector<Mode>(1025, mode(640, 480)))})}};
    CHECK_ERROR("limit of 1024", parse_topology(write_topology(many)));
}
