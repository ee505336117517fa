// SPDX-License-Identifier: LGPL-2.1-or-later

// What goes onto planes, on cards that can do more than QEMU's.

#include "base/refusals.hpp"
#include "one_monitor.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

TEST(a_full_screen_buffer_is_on_the_primary_plane_with_its_modifier_and_all_its_planes)
{
    OneMonitor one{intel()};
    for (const uint64_t modifier :
         std::initializer_list<uint64_t>{DRM_FORMAT_MOD_LINEAR, tiled, compressed, DRM_FORMAT_MOD_INVALID}) {
        CHECK(!one.show(one.game({DRM_FORMAT_ARGB8888, modifier})).composes);
        const FakeCard::Framebuffer &shown = one.card.framebuffer_on(primary);
        CHECK(shown.is_imported && shown.format == Format{DRM_FORMAT_XRGB8888, modifier});
        CHECK(shown.planes == (modifier == compressed ? 2 : 1));
    }
    CHECK(one.show(one.machine.frame()).composes && !one.card.framebuffer_on(primary).is_imported);
    CHECK(one.card.removed_while_shown == 0);
}

TEST(a_buffer_is_given_back_at_the_blank_that_takes_it_off_the_plane)
{
    OneMonitor one{intel()};
    const auto next = [&] {
        const Frame frame = one.game();
        CHECK(!one.machine.head("DP-1")->busy() && one.machine.present(frame));
        return std::weak_ptr{frame.entries[0].buffer};
    };
    const auto first = next();
    one.card.vblank();
    one.machine.dispatch();
    next();
    CHECK(!first.expired());
    one.card.vblank();
    one.machine.dispatch();
    CHECK(first.expired());
}

TEST(buffers_are_given_back_while_another_vt_has_the_screen)
{
    OneMonitor one{intel()};
    Frame frame = one.game();
    const std::weak_ptr shown = frame.entries[0].buffer;
    one.show(frame);
    const std::weak_ptr queued = (frame = one.game()).entries[0].buffer;
    CHECK(one.machine.present(std::exchange(frame, one.machine.frame())).has_value());
    CHECK(!shown.expired() && !queued.expired());
    static_cast<KmsHead *>(one.machine.head("DP-1"))->release_programs();
    CHECK(shown.expired() && queued.expired());
}

TEST(a_driver_without_modifiers_is_told_none_with_either_kind_of_commit)
{
    for (const bool atomic : {true, false}) {
        OneMonitor one{{}, "", atomic};
        CHECK(!one.show(one.game()).composes && !one.show(one.game({DRM_FORMAT_XRGB8888})).composes);
        CHECK_TEXT(one.show(one.game({DRM_FORMAT_XRGB8888, tiled})).why,
                   "the plane does not take XR24 (modifier 0x100000000000002)");
    }
}

TEST(a_plane_scales_and_turns_where_it_can_and_else_says_why_not)
{
    struct Case {
        const char *keys;
        uint64_t modifier;
        std::function<void(Features &)> weaken;
        const char *outcome;
    };
    const auto nothing = [](Features &) {};
    const std::vector<Case> cases{
        {"mode = '640x480'", tiled, nothing, "640x480 at 240,0 1440x1080"},
        {"mode = '640x480'\nscaling = 'integer'", tiled, nothing, "640x480 at 320,60 1280x960"},
        {"rotate = 90", tiled, nothing, "1080x1920 at 0,0 1920x1080"},
        {"flip = 'horizontal'", tiled, nothing, "1920x1080 at 0,0 1920x1080"},
        {"flip = 'vertical'", tiled, nothing, "the plane cannot flip the picture"},
        {"rotate = 180", DRM_FORMAT_MOD_LINEAR, nothing, "1920x1080 at 0,0 1920x1080"},
        {"mode = '640x480'", tiled, [](Features &f) { f.most_upscale = 2; },
         "the kernel refuses 640x480 in XR24 (modifier 0x100000000000002) as 1440x1080, turned by 0, on the "
         "primary plane of DP-1: Numerical result out of range"},
        {"rotate = 270", DRM_FORMAT_MOD_LINEAR, nothing,
         "the kernel refuses 1080x1920 in XR24 (linear) as 1920x1080, turned by 270, on the primary plane of "
         "DP-1: Invalid argument"},
        {"rotate = 90", tiled, [](Features &f) { f.rotation = false; },
         "the plane cannot turn by 90 degrees"},
        {"mode = '640x480'\nscaling = 'integer'", tiled, [](Features &f) { f.sharp_filter = false; },
         "the plane cannot scale without blurring"},
        {"mode = '640x480'", tiled, [](Features &f) { f.driver = "nvidia-drm"; },
         "the driver cannot put its primary plane between bars"},
        {"", tiled, [](Features &f) { f.imports = false; },
         "the kernel refuses to import a buffer in XR24 (modifier 0x100000000000002): Invalid argument"},
    };
    for (const auto &[keys, modifier, weaken, outcome] : cases) {
        Features features = intel();
        weaken(features);
        OneMonitor one{features, keys};
        const Frame frame = one.game({DRM_FORMAT_XRGB8888, modifier});
        const PlanePlan plan = one.show(frame);
        CHECK_TEXT(plan.on_planes.empty() ? plan.why : one.card.placement(primary), outcome);
        if (plan.composes)
            continue;
        CHECK(one.card.state[primary]["rotation"] ==
              rotation_bits(frame.viewport.rotation(), frame.viewport.reflection()));
        CHECK(one.card.state[primary]["SCALING_FILTER"] == (std::strstr(keys, "integer") != nullptr));

        one.show(one.machine.frame());
        CHECK_TEXT(one.card.placement(primary), "1920x1080 at 0,0 1920x1080");
        CHECK(one.card.state[primary]["rotation"] == DRM_MODE_ROTATE_0);
    }
}

TEST(an_overlay_takes_a_picture_with_bars_where_the_primary_must_cover_the_screen)
{
    OneMonitor one{{.driver = "i915", .most_upscale = 8}, "mode = '640x480'"};
    const PlanePlan plan = one.show(one.game());
    CHECK(plan.composes && plan.on_planes.size() == 1);
    CHECK_TEXT(one.card.placement(FakeCard::overlay), "640x480 at 240,0 1440x1080");
}

TEST(windows_get_the_overlays_that_the_kernel_grants_and_give_them_back)
{
    OneMonitor one{intel()};
    Frame frame = one.machine.frame();
    for (const int x : {-50, 400, 800})
        frame.entries.push_back(view_at({x, 10}, fake_dmabuf({200, 100}, linear)));
    frame.entries[0].visible &= Rect::of(whole);
    CHECK(one.show(frame).on_planes.size() == 2);

    one.card.most_planes = 2;
    frame.entries.resize(1);
    CHECK(one.show(frame).on_planes.size() == 1);
    const std::set placements{one.card.placement(FakeCard::overlay),
                              one.card.placement(FakeCard::overlay + 1)};
    CHECK(placements == std::set<std::string>{"150x100 at 0,10 150x100", "off"});

    frame.entries.push_back(entry_at({20, 20}, filled({8, 8}, 0x80000000)));
    CHECK(one.show(frame).on_planes.empty());
    CHECK_TEXT(one.card.placement(FakeCard::overlay) + one.card.placement(FakeCard::overlay + 1), "offoff");
    CHECK(one.card.removed_while_shown == 0);
}

TEST(no_program_inherits_the_descriptor_that_libliftoff_makes)
{
    OneMonitor one{intel()};
    Frame frame = one.machine.frame();
    frame.entries = {view_at({}, fake_dmabuf({200, 100}, linear))};
    CHECK(one.show(frame).on_planes.size() == 1);
    CHECK(one.card.inheritable_descriptors() == 0);
}

TEST(legacy_flips_never_change_the_layout)
{
    OneMonitor one{{.modifiers = {DRM_FORMAT_MOD_LINEAR, tiled}}, "", false};
    for (const Format format : {Format{DRM_FORMAT_XRGB8888}, {DRM_FORMAT_XRGB8888, tiled}, linear}) {
        const int before = one.card.flips;
        CHECK(!one.show(one.game(format)).composes && !one.show(one.game(format)).composes);
        CHECK(one.card.framebuffer_on(primary).format == format && one.card.flips == before + 1);
    }
    CHECK(one.show(one.machine.frame()).composes && !one.card.framebuffer_on(primary).is_imported);
    CHECK(one.card.scrambled_flips == 0 && one.card.removed_while_shown == 0);
}

TEST(a_buffer_that_an_atomic_commit_refuses_costs_neither_the_cursor_nor_gamma)
{
    OneMonitor one{intel()};
    Frame frame = one.game();
    add_cursor(frame, {});
    frame.gamma = gamma_with_red(7);
    one.card.failures = {EINVAL};
    CHECK(!one.machine.present(frame));
    const PlanePlan plan = one.show(frame);
    CHECK(plan.composes && plan.has_cursor && plan.has_gamma);
}

TEST(a_buffer_that_the_legacy_calls_refuse_costs_neither_the_cursor_nor_gamma)
{
    OneMonitor one{{.gamma_size = 256}, "", false};
    Frame frame = one.game();
    add_cursor(frame, {});
    frame.gamma = gamma_with_red(7);
    one.card.failures = {EINVAL};
    CHECK(!one.machine.present(frame) && !one.card.legacy_cursor && one.card.red_gamma().back() == 0xffff);
    const PlanePlan plan = one.show(frame);
    CHECK(plan.composes && plan.has_cursor && plan.has_gamma);
    CHECK(one.card.legacy_cursor && one.card.red_gamma().back() == 7);
}

TEST(each_frame_is_tested_once_and_a_refusal_is_not_searched_again)
{
    for (const int most_upscale : {8, 1}) {
        OneMonitor one{{.driver = "i915", .most_upscale = most_upscale}, "mode = '640x480'"};
        one.show(one.game());
        const int before = one.card.tests;
        for (int i = 0; i < 10; i++)
            one.show(one.game());
        CHECK(one.card.tests - before == (most_upscale == 8 ? 10 : 0));
    }
}

TEST(the_buffer_the_cursor_and_gamma_are_one_commit)
{
    OneMonitor one{intel()};
    Frame frame = one.game();
    add_cursor(frame, {-3, 40});
    frame.gamma = gamma_with_red(7);
    const PlanePlan plan = one.show(frame);
    CHECK(!plan.composes && plan.has_cursor && plan.has_gamma && one.card.flips == 1);
    CHECK(one.card.red_gamma().back() == 7);
    CHECK_TEXT(one.card.placement(FakeCard::first_cursor), "64x64 at -3,40 64x64");

    one.show(one.machine.frame());
    CHECK(one.card.red_gamma().empty() && one.card.placement(FakeCard::first_cursor) == "off");
}

TEST(what_must_be_composed_over_a_buffer_keeps_it_off_the_plane)
{
    OneMonitor one{{}};
    Frame frame = one.game();
    add_cursor(frame, {});
    CHECK_TEXT(one.show(frame).why, "the cursor has no plane of its own");
    (frame = one.game()).gamma = gamma_with_red(7);
    CHECK_TEXT(one.show(frame).why, "the CRTC has no gamma table for the program's ramp");
    (frame = one.game()).entries[0].opacity = 200;
    CHECK_TEXT(one.show(frame).why, "its window is translucent");
    (frame = one.game()).entries.push_back(entry_at({}, filled({4, 4}, 0x10101010)));
    CHECK_TEXT(one.show(frame).why, "another window covers a part of it");
    CHECK(!one.card.framebuffer_on(primary).is_imported);
}

TEST(a_plan_that_passes_its_test_and_is_refused_is_not_made_again)
{
    OneMonitor one{intel()};
    one.card.failures = {EINVAL};
    CHECK(!one.machine.present(one.game()));
    const PlanePlan plan = one.show(one.game());
    CHECK(plan.composes && plan.why == "the kernel refuses a frame of DP-1: Invalid argument");
}

TEST(a_buffer_that_is_busy_for_ever_is_composed_instead)
{
    OneMonitor one{intel()};
    one.card.failures.assign(500, EBUSY);
    while (!one.card.failures.empty())
        CHECK(!one.machine.present(one.game()));
    CHECK(one.show(one.game()).composes);
}

TEST(a_buffer_stays_off_another_gpus_planes)
{
    FakeCard first{1, {{mode(1920, 1080)}}, true, intel()};
    FakeCard second{1, {{mode(1920, 1080)}}, true, intel()};
    Machine machine{{&first, &second}};
    Frame frame = machine.frame("DP-2");
    frame.entries = {view_at(frame.viewport.desktop().origin(), fake_dmabuf(whole, {DRM_FORMAT_XRGB8888}))};
    CHECK_TEXT(machine.show(second, frame, "DP-2").why, "it is drawn on another GPU than the monitor's");
    CHECK(machine.head("DP-2")->plane_formats(machine.gpu).empty());
    CHECK(machine.head("DP-1")->plane_formats(machine.gpu).contains({DRM_FORMAT_XRGB8888, compressed}));
}

TEST(a_card_that_cannot_draw_shows_its_own_boards_linear_buffers_and_no_pci_gpus)
{
    OneMonitor one{{.driver = "udl", .can_draw = false}};
    CHECK_TEXT(one.show(one.game()).why, "it is drawn on another GPU than the monitor's");
    const RenderNode board{.path = "render-v3d", .driver = "v3d", .has_3d = true};
    for (const Format format : {linear, {DRM_FORMAT_XRGB8888}}) {
        Frame frame = one.game(format);
        frame.gpu = &board;
        CHECK(one.show(frame).composes == format.is_implicit());
    }
}

TEST(a_hybrid_laptop_composes_the_linear_buffers_that_its_other_gpu_sends)
{
    OneMonitor one{intel()};
    for (const Format format : {linear, {DRM_FORMAT_XRGB8888, tiled}}) {
        Frame frame = one.game(format);
        frame.has_other_gpus = true;
        CHECK(one.show(frame).composes == format.is_linear());
    }
}

TEST(a_flip_tears_where_that_is_wanted_and_the_driver_can)
{
    using enum Features::Tearing;
    for (const auto &[tearing, atomic] :
         {std::pair{never, true}, {legacy_flips, true}, {legacy_flips, false}, {atomic_too, true}}) {
        Features features = intel();
        features.tearing = tearing;
        OneMonitor one{features, "", atomic};
        const auto tears = [&](bool wanted, bool with_cursor = false) {
            Frame frame = one.game();
            frame.may_tear = wanted;
            if (with_cursor)
                add_cursor(frame, {});
            const int before = one.card.torn_flips;
            CHECK(!one.show(frame).composes);
            CHECK(one.machine.head("DP-1")->status().tearing == (one.card.torn_flips > before));
            return one.card.torn_flips > before;
        };
        CHECK(!tears(true)); // the layout changes from the composed picture's
        CHECK(tears(true) == (tearing != never));
        CHECK(!tears(false));
        if (atomic) {
            CHECK(!tears(true, true)); // the cursor appears
            CHECK(tears(true, true) == (tearing != never));
        }
    }
}
