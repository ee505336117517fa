// SPDX-License-Identifier: LGPL-2.1-or-later

// What real hardware does and QEMU does not.

#include "base/log.hpp"
#include "base/refusals.hpp"
#include "kms_machine.hpp"
#include "machines.hpp"

#include "unit.hpp"

#include <sys/mman.h>

using namespace winekms;
using namespace winekms::test;

namespace {

std::vector<Mode> monitor()
{
    return {mode(1920, 1080), mode(800, 600)};
}

constexpr Size small{800, 600};
constexpr Size large{1920, 1080};

/// What `work` prints under --verbose. An Error from it is ignored.
std::string trace_of(const std::function<void()> &work)
{
    const Fd log{memfd_create("trace", MFD_CLOEXEC)};
    const Fd original{dup(STDERR_FILENO)};
    dup2(log.get(), STDERR_FILENO);
    verbose = true;
    error_of(work);
    verbose = false;
    dup2(original.get(), STDERR_FILENO);
    return std::string{Mapping::of(log.get(), lseek(log.get(), 0, SEEK_END), Mapping::Access::read).view()};
}

} // namespace

TEST(more_monitors_than_crtcs_and_nothing_leaks)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{2, {monitor(), monitor(), monitor()}, atomic};
        {
            Machine machine{{&card}};
            CHECK_TEXT(card.shown(), "1920x1080 1920x1080 off");
            machine.present(machine.frame());
            machine.displays.change({{{.output = "DP-2", .lit = false}, {.output = "DP-3", .size = small}}},
                                    1);
            CHECK_TEXT(card.shown(), "1920x1080 off 800x600");
        }
        CHECK(!card.leaks());
    }
}

TEST(bandwidth_is_shared_and_a_refusal_changes_nothing)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{2, {monitor(), monitor()}, atomic};
        card.bandwidth = 200000;
        Machine machine{{&card}};
        CHECK_TEXT(card.shown(), "1920x1080 800x600");
        CHECK_ERROR("No space left", machine.set_sizes({{"DP-2", large}}));
        CHECK_TEXT(card.shown(), "1920x1080 800x600");
        machine.set_sizes({{"DP-1", small}, {"DP-2", large}});
        CHECK_TEXT(card.shown(), "800x600 1920x1080");
        machine.set_sizes({{"DP-1", large}, {"DP-2", small}});
        CHECK_TEXT(card.shown(), "1920x1080 800x600");
    }
}

TEST(when_the_second_gpu_fails_the_first_goes_back)
{
    for (const bool atomic : {true, false}) {
        FakeCard first{1, {monitor()}, true};
        FakeCard second{1, {monitor()}, atomic};
        Machine machine{{&first, &second}};
        const Layout before = machine.displays.layout();
        second.failures = {EIO};
        CHECK_ERROR("card1 refuses", machine.set_sizes({{"DP-1", small}, {"DP-2", small}}));
        CHECK_TEXT(first.shown() + " " + second.shown(), "1920x1080 1920x1080");
        CHECK(machine.displays.layout() == before);
    }
}

TEST(a_legacy_rollback_that_fails_is_made_up_for)
{
    FakeCard card{1, {monitor()}, false};
    Machine machine{{&card}};
    card.failures = {EIO, ENOMEM};
    CHECK_ERROR("Input/output error", machine.set_sizes({{"DP-1", small}}));
    CHECK_TEXT(refusals().back().text, "to go back to DP-1 at 1920x1080@60: Cannot allocate memory");
    const int modesets = card.modesets;
    machine.rescan();
    CHECK(card.modesets > modesets);
    CHECK_TEXT(card.shown(), "1920x1080");
}

TEST(the_config_sets_the_link_as_far_as_the_connector_goes)
{
    const Config config =
        parse_config(R"(monitor.DP-1 = { broadcast_rgb = "full", underscan = [40, 20], max_bpc = 10 }
        monitor.DP-2 = { broadcast_rgb = "limited", underscan = [8, 4], max_bpc = 16 })");
    for (const bool atomic : {true, false}) {
        FakeCard card{2, {monitor(), monitor()}, atomic};
        card.state[FakeCard::first_connector].insert({{"Broadcast RGB", 0},
                                                      {"max bpc", 8},
                                                      {"underscan", 0},
                                                      {"underscan hborder", 0},
                                                      {"underscan vborder", 0}});
        card.state[FakeCard::first_connector + 1].insert({{"max bpc", 8},
                                                          {"left margin", 0},
                                                          {"right margin", 0},
                                                          {"top margin", 0},
                                                          {"bottom margin", 0}});
        const Machine machine{{&card}, config};
        const FakeCard::Object &first = card.state[FakeCard::first_connector];
        const FakeCard::Object &second = card.state[FakeCard::first_connector + 1];
        CHECK_TEXT(card.shown(), "1920x1080 1920x1080");
        CHECK(first.at("Broadcast RGB") == 1 && first.at("max bpc") == 10);
        CHECK(first.at("underscan") == 1 && first.at("underscan hborder") == 40 &&
              first.at("underscan vborder") == 20);
        CHECK(second.at("max bpc") == 8 && second.at("right margin") == 8 && second.at("top margin") == 4);
    }
}

TEST(a_link_that_the_kernel_refuses_costs_no_picture)
{
    FakeCard card{1, {monitor()}, true};
    card.state[FakeCard::first_connector]["max bpc"] = 8;
    card.refuses_max_bpc = true;
    const Machine machine{{&card}, parse_config("monitor.DP-1.max_bpc = 12")};
    CHECK_TEXT(card.shown(), "1920x1080");
}

TEST(modes_that_are_read_without_being_master_are_not_believed)
{
    FakeCard card{1, {monitor()}, true};
    Machine machine{{&card}};
    const Topology before = machine.topology();
    card.set_modes(0, {mode(640, 480)});
    card.failing_ioctls[DRM_IOCTL_AUTH_MAGIC] = EACCES; // which is how libdrm asks
    machine.rescan();
    CHECK(machine.topology().gpus == before.gpus);
    card.failing_ioctls.clear();
    machine.rescan();
    CHECK_TEXT(card.shown(), "640x480");
}

TEST(what_another_master_left_is_undone)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{2, {monitor()}, atomic};
        card.state[FakeCard::overlay]["CRTC_ID"] = FakeCard::first_crtc + 1;
        card.state[FakeCard::overlay]["FB_ID"] = 7;
        card.state[atomic ? FakeCard::first_crtc : FakeCard::first_connector][atomic ? "CTM" : "DPMS"] = 3;
        card.state[FakeCard::first_connector]["Colorspace"] = atomic ? 9 : 0;
        card.failures = {EBUSY};
        Machine machine{{&card}};
        CHECK_TEXT(card.shown(), "off"); // the back end's timer tries again, so that nothing sleeps
        machine.rescan();
        CHECK_TEXT(card.shown(), "1920x1080");
        CHECK(!card.state[FakeCard::overlay]["FB_ID"] && !card.state[FakeCard::first_crtc]["CTM"]);
        CHECK(!card.state[FakeCard::first_connector]["DPMS"] &&
              !card.state[FakeCard::first_connector]["Colorspace"]);
    }
}

TEST(a_bad_link_gets_a_modeset_and_a_good_one_none)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{1, {monitor()}, atomic};
        Machine machine{{&card}};
        machine.rescan();
        CHECK(card.modesets == 1);
        card.state[FakeCard::first_connector]["link-status"] = DRM_MODE_LINK_STATUS_BAD;
        machine.rescan();
        CHECK(card.modesets == 2 &&
              card.state[FakeCard::first_connector]["link-status"] == DRM_MODE_LINK_STATUS_GOOD);
    }
}

TEST(a_busy_flip_is_tried_again_and_a_lost_event_stalls_nothing_for_good)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{1, {monitor()}, atomic};
        Machine machine{{&card}};
        card.failures = {EBUSY};
        machine.present(machine.frame());
        CHECK(card.flips == 0 && machine.head("DP-1")->busy());
        machine.dispatch();
        CHECK(!machine.head("DP-1")->busy() && machine.present(machine.frame()));
        CHECK(card.flips == 1);
        for (const bool lost : {false, true}) {
            CHECK(machine.head("DP-1")->busy());
            card.vblank(lost);
            machine.dispatch();
            CHECK(!machine.head("DP-1")->busy());
            machine.present(machine.frame());
        }
        CHECK(card.flips == 3);
    }
}

TEST(a_flip_that_nobody_waits_for_wakes_nobody)
{
    FakeCard card{1, {monitor()}, true};
    Machine machine{{&card}};
    for (int frame = 0; frame < 3; frame++) {
        CHECK(!machine.head("DP-1")->busy() && machine.present(machine.frame()));
        card.vblank();
        CHECK(machine.has_events() == (frame == 0));
        if (frame == 0)
            machine.dispatch();
    }
}

TEST(tiles_light_together)
{
    FakeCard card{2, {{mode(1920, 2160)}, {mode(1920, 2160)}}, true};
    card.state[FakeCard::first_connector]["TILE"] = card.add_blob("1:1:2:1:0:0:1920:2160");
    card.state[FakeCard::first_connector + 1]["TILE"] = card.add_blob("1:1:2:1:1:0:1920:2160");
    const Machine machine{{&card}};
    CHECK_TEXT(card.shown(), "1920x2160 1920x2160");
    CHECK_TEXT(describe(machine.displays.layout()), "DP-1 3840x2160@60+0+0");
}

TEST(gamma_goes_to_the_crtcs_table_if_it_has_one_and_is_put_back)
{
    for (const auto &[atomic, size] : {std::pair{true, 0U}, {false, 0}, {true, 1024}, {false, 1024}}) {
        FakeCard card{1, {monitor()}, atomic, {.gamma_size = size}};
        {
            Machine machine{{&card}};
            Frame frame = machine.frame();
            frame.gamma = gamma_with_red(0xff00);
            CHECK(machine.show(card, frame).has_gamma == (size != 0));
            CHECK(!size || (card.red_gamma().back() == 0xff00 && card.red_gamma()[341] == 0x5555));
        }
        CHECK(!size || (atomic ? card.red_gamma().empty() : card.red_gamma().back() == 0xffff));
    }
}

TEST(variable_refresh_is_on_where_it_is_wanted_and_possible_and_is_put_back)
{
    for (const auto &[wanted, capable] : {std::pair{true, true}, {true, false}, {false, true}}) {
        FakeCard card{1, {monitor()}, true, {.vrr = capable}};
        card.state[FakeCard::first_crtc]["VRR_ENABLED"] = !wanted; // as another master left it
        {
            Machine machine{{&card}, parse_config(wanted ? "monitor.DP-1.vrr = true" : "")};
            CHECK(card.state[FakeCard::first_crtc]["VRR_ENABLED"] == (wanted && capable));
            CHECK(machine.head("DP-1")->status().vrr == (wanted && capable));
        }
        CHECK(!card.state[FakeCard::first_crtc]["VRR_ENABLED"]);
    }
}

TEST(the_reason_for_a_refusal_is_kept)
{
    FakeCard card{1, {monitor()}, true};
    Machine machine{{&card}};
    card.failures = {ENOMEM};
    CHECK_ERROR("Cannot allocate memory", machine.set_sizes({{"DP-1", small}}));
    CHECK_TEXT(refusals().back().text, "DP-1 at 800x600@60: Cannot allocate memory");
}

TEST(each_failed_call_is_traced_with_the_kernels_reason)
{
    struct Case {
        unsigned long request;
        bool atomic;
        std::string what;
    };
    const std::vector<Case> cases{
        {DRM_IOCTL_SET_CLIENT_CAP, true, "cannot use atomic commits"},
        {DRM_IOCTL_SET_CLIENT_CAP, false, "cannot list the primary planes"},
        {DRM_IOCTL_MODE_GETCONNECTOR, true, "cannot read connector 300 of card0"},
        {DRM_IOCTL_MODE_GETENCODER, true, "cannot find a CRTC for DP-1"},
        {DRM_IOCTL_MODE_OBJ_GETPROPERTIES, true, "cannot read the properties of object 300"},
        {DRM_IOCTL_MODE_GETPROPERTY, true, "cannot read property 1 of object 200"},
        {DRM_IOCTL_MODE_GETPROPBLOB, true, "cannot read the IN_FORMATS blob 1000"},
        {DRM_IOCTL_MODE_GETPLANERESOURCES, true, "cannot list the planes"},
        {DRM_IOCTL_MODE_GETPLANE, true, "cannot read plane 200"},
        {DRM_IOCTL_MODE_GETCRTC, false, "cannot read the gamma table's size of CRTC 100"},
        {DRM_IOCTL_MODE_CURSOR, false, "cannot hide the cursor of CRTC 100"},
        {DRM_IOCTL_MODE_SETPLANE, false, "the kernel refuses to turn off plane 280"},
    };
    for (const auto &[request, atomic, what] : cases) {
        FakeCard card{1, {monitor()}, atomic, {.modifiers = {DRM_FORMAT_MOD_LINEAR}}};
        card.failing_ioctls[request] = EIO;
        const std::string trace = trace_of([&] { const Machine machine{{&card}}; });
        if (trace.find(what + ": Input/output error") == std::string::npos)
            CHECK_TEXT(trace, what);
    }
}

TEST(a_card_whose_connectors_cannot_be_read_is_not_taken_for_a_render_only_one)
{
    FakeCard card{1, {monitor()}, true};
    Gpu gpu{.node = "card0"};
    card.failing_ioctls[DRM_IOCTL_MODE_GETRESOURCES] = ENOMEM;
    CHECK_ERROR("connectors of card0: Cannot allocate memory", read_card(card.fd(), true, gpu));
    card.failing_ioctls[DRM_IOCTL_MODE_GETRESOURCES] = EOPNOTSUPP;
    read_card(card.fd(), true, gpu);
    CHECK(gpu.driver == "fake" && gpu.connectors.empty());
}

TEST(a_plane_without_a_type_is_not_taken_for_an_overlay)
{
    FakeCard card{1, {monitor()}, true, {.overlays = 2}};
    card.state[FakeCard::overlay].erase("type");
    const std::vector<Plane> planes = read_planes(card.fd());
    CHECK(planes.size() == 1 && planes[0].id == FakeCard::overlay + 1);
}
