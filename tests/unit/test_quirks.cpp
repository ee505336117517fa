// SPDX-License-Identifier: LGPL-2.1-or-later

// Fake cards with the faults of real drivers.

#include "one_monitor.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

/// A card that claims all that Intel's can do.
Features card_of(const std::string &driver)
{
    Features features = intel();
    features.driver = driver;
    return features;
}

} // namespace

TEST(overlays_are_used_only_where_they_are_known_to_work)
{
    for (const std::string driver : {"i915", "xe", "vkms", "amdgpu", "nvidia-drm", "nouveau", "unheard-of"}) {
        OneMonitor one{card_of(driver)};
        const int stalls = one.card.stalls;
        Frame frame = one.machine.frame();
        frame.entries = {view_at({10, 10}, fake_dmabuf({200, 100}, linear))};
        CHECK(one.show(frame).on_planes.size() == (driver == "i915" || driver == "xe" || driver == "vkms"));
        CHECK(one.card.stalls == stalls);
        CHECK(!one.show(one.game()).composes);
    }
}

TEST(nvidia_gets_no_game_that_hangs_over_the_left_edge)
{
    OneMonitor one{card_of("nvidia-drm")};
    for (const int x : {-50, 0}) {
        Frame frame = one.machine.frame();
        frame.entries = {view_at({x, 0}, fake_dmabuf({2000, 1080}, linear))};
        frame.entries[0].visible &= Rect::of(whole);
        CHECK_TEXT(one.show(frame).why, x < 0 ? "the driver cannot crop a plane at its left or top" : "");
    }
}

TEST(nvidias_old_cursor_is_kept_until_it_has_left_the_screen)
{
    OneMonitor one{card_of("nvidia-drm")};
    Frame frame = one.game();
    for (int shape = 0; shape < 3; shape++) {
        frame.cursor = frame.scanout_cursor = {filled({16, 16}, 0x80808080), {}};
        CHECK(one.machine.present(frame).value().has_cursor);
        CHECK(one.machine.head("DP-1")->busy());
        one.card.vblank();
        one.machine.dispatch();
    }
    CHECK(one.card.removed_while_shown == 0);
}

TEST(frames_are_aimed_at_the_blank_on_intel_and_nvidia_and_not_on_a_virtual_gpu_or_a_raspberry_pi)
{
    for (const std::string driver : {"i915", "nvidia-drm", "virtio_gpu", "vc4"}) {
        OneMonitor one{card_of(driver)};
        one.card.vblank_time = Clock::time_point{std::chrono::microseconds{12'345'678}};
        one.show(one.game());
        CHECK(one.machine.head("DP-1")->last_vblank() == (driver == "i915" || driver == "nvidia-drm"
                                                              ? std::optional{one.card.vblank_time}
                                                              : std::nullopt));
    }
}

TEST(amdgpu_turns_a_plane_only_from_vega_on)
{
    for (const char *keys : {"rotate = 90", "rotate = 180", "flip = 'horizontal'"}) {
        for (const bool is_vega : {false, true}) {
            Features features = card_of("amdgpu");
            features.modifiers.resize(is_vega);
            OneMonitor one{features, keys};
            CHECK_TEXT(one.show(one.game()).why,
                       is_vega ? "" : "the driver garbles a plane that is turned or flipped");
            CHECK(one.card.wrong_pictures == 0);
        }
    }
}

TEST(amdgpus_refusal_of_an_interlaced_mode_is_explained)
{
    const Mode interlaced = parse_modeline("13.5 720 736 798 858 480 488 494 525 interlace");
    for (const bool atomic : {true, false}) {
        FakeCard card{1, {{mode(1920, 1080), interlaced}}, atomic, card_of("amdgpu")};
        Machine machine{{&card}};
        CHECK_ERROR(
            "720x480i@60: Invalid argument; amdgpu's display core (DC) shows no interlaced mode",
            machine.displays.change({{{.output = "DP-1", .size = Size{720, 480}, .interlaced = true}}}, 1));
        CHECK_TEXT(card.shown(), "1920x1080");
    }
}

TEST(the_cursor_is_composed_where_its_plane_would_show_it_wrongly)
{
    struct Case {
        const char *driver;
        LinuxVersion kernel;
        const char *keys;
        Point hotspot;
        bool atomic;
        bool on_plane;
    };
    const std::vector<Case> cases{
        {"vmwgfx", {6, 12}, "", {}, true, false},
        {"amdgpu", {6, 1}, "vrr = true", {}, true, false},
        {"amdgpu", {6, 1}, "", {}, true, true},
        {"amdgpu", {6, 11}, "vrr = true", {}, true, true},
        {"virtio_gpu", {6, 1}, "", {8, 8}, true, false},
        {"virtio_gpu", {6, 1}, "", {}, true, true},
        {"virtio_gpu", {6, 1}, "", {8, 8}, false, true},
        {"virtio_gpu", {6, 8}, "", {8, 8}, true, true},
        {"i915", {6, 1}, "vrr = true", {8, 8}, true, true},
    };
    for (const auto &[driver, kernel, keys, hotspot, atomic, on_plane] : cases) {
        OneMonitor one{{.driver = driver, .kernel = kernel, .cursor = true, .vrr = true}, keys, atomic};
        Frame frame = one.machine.frame();
        add_cursor(frame, {});
        frame.scanout_cursor.hotspot = hotspot;
        CHECK(one.show(frame).has_cursor == on_plane && one.card.wrong_pictures == 0);
    }
}

TEST(xilinx_gets_the_flips_whose_events_come)
{
    OneMonitor one{{.driver = "xlnx"}};
    CHECK(one.machine.present(one.machine.frame()).has_value());
    one.card.vblank();
    CHECK(!one.machine.head("DP-1")->busy());
}

TEST(a_raspberry_pi_tears_though_its_atomic_flips_do_not)
{
    Features features = intel();
    features.driver = "vc4";
    features.tearing = Features::Tearing::atomic_too;
    OneMonitor one{features};
    for (int i = 0; i < 3; i++) {
        Frame frame = one.game();
        frame.may_tear = true;
        one.show(frame);
    }
    CHECK(one.card.torn_flips == 2);
}

TEST(the_cursor_and_a_fade_do_not_stall_a_scaled_game_on_amdgpu)
{
    OneMonitor one{card_of("amdgpu"), "mode = '640x480'"};
    Frame frame = one.game();
    one.show(frame);
    const int stalls = one.card.stalls;
    add_cursor(frame, {});
    one.show(frame);

    const int tests = one.card.tests;
    for (int x = 1; x < 5; x++) {
        add_cursor(frame, {x, 0});
        CHECK(!one.show(frame).composes);
    }
    CHECK_TEXT(one.card.placement(FakeCard::first_cursor), "64x64 at 4,0 64x64");
    CHECK(one.card.tests == tests);

    frame.gamma = gamma_with_red(7);
    CHECK(one.show(frame).has_gamma && one.card.stalls == stalls);
}

TEST(a_cursor_that_cannot_lie_over_a_scaled_plane_keeps_its_own_and_the_game_is_composed)
{
    Features features = card_of("amdgpu");
    features.modifiers.clear();
    OneMonitor one{features, "mode = '640x480'"};
    Frame frame = one.game();
    CHECK(!one.show(frame).composes);
    add_cursor(frame, {});
    const PlanePlan plan = one.show(frame);
    CHECK(plan.has_cursor && plan.composes);
}

TEST(a_cursor_that_is_refused_at_the_edge_is_composed_only_there)
{
    OneMonitor one{intel()};
    one.card.refuses_cut_cursor = true;
    Frame frame = one.game();
    add_cursor(frame, {});
    one.show(frame);
    add_cursor(frame, {-3, 0});
    CHECK(!one.machine.present(frame) && !one.show(frame).has_cursor);
    add_cursor(frame, {3, 0});
    const PlanePlan plan = one.show(frame);
    CHECK(plan.has_cursor && !plan.composes);
}

TEST(each_step_of_a_fade_is_one_table_of_a_sensible_size)
{
    for (const auto &[size, used] : {std::pair{262145U, 256U}, {4096, 4096}}) {
        OneMonitor one{{.driver = "i915", .gamma_size = size, .legacy_gamma_size = 256}};
        const int before = one.card.blobs_made;
        for (const uint16_t top : {300, 200, 100}) {
            Frame frame = one.game();
            frame.gamma = gamma_with_red(top);
            CHECK(one.show(frame).has_gamma);
            CHECK(one.card.red_gamma().size() == used && one.card.red_gamma().back() == top);
        }
        CHECK(one.card.blobs_made == before + 3);
    }
}

TEST(a_legacy_driver_without_a_cursor_is_not_taken_to_have_gone)
{
    FakeCard card{1, {{mode(640, 480)}}, false};
    card.failing_ioctls = {{DRM_IOCTL_MODE_CURSOR, ENXIO}, {DRM_IOCTL_MODE_CURSOR2, ENXIO}};
    Machine machine{{&card}};
    Frame frame = machine.frame();
    add_cursor(frame, {});
    CHECK(!machine.show(card, frame).has_cursor && card.flips == 1);
}
