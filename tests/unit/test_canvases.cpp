// SPDX-License-Identifier: LGPL-2.1-or-later

// The memory in which the composed picture reaches a CRTC, on the renderer's own GPU and on a second one.

#include "kms_machine.hpp"
#include "machines.hpp"
#include "pictures.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

struct FakeAllocator final : Allocator {
    std::vector<uint64_t> modifiers() const override { return drawable; }

    std::shared_ptr<Dmabuf> allocate(Size size, const std::vector<uint64_t> &allowed) override
    {
        allocations++;
        if (!has_memory)
            throw Error("no memory");
        return fake_dmabuf(size,
                           {DRM_FORMAT_XRGB8888, allowed.empty() ? DRM_FORMAT_MOD_INVALID : allowed.back()});
    }

    void adopt(const Dmabuf & /*dmabuf*/) override
    {
        if (!adopts)
            throw Error("foreign memory");
    }

    std::vector<uint64_t> drawable{DRM_FORMAT_MOD_LINEAR, tiled, compressed};
    bool has_memory = true;
    bool adopts = true;
    int allocations = 0;
};

/// Shows three frames on a card's monitor, and says in what.
std::string canvas_of(Machine &machine, FakeCard &card, const std::string &connector, Allocator *allocator)
{
    Frame frame = machine.frame(connector);
    frame.allocator = allocator;
    std::vector<int> ages;
    for (int i = 0; i < 3; i++) {
        machine.head(connector)->plan(frame);
        ages.push_back(machine.head(connector)->next_target().age);
        machine.show(card, frame, connector);
    }
    CHECK(ages == std::vector{0, 0, 2} && card.removed_while_shown == 0);
    return machine.head(connector)->status().canvas + ": " +
           card.framebuffer_on(FakeCard::first_plane).format.name();
}

} // namespace

TEST(the_renderers_own_card_gets_a_layout_that_both_take)
{
    const std::vector<std::pair<std::vector<uint64_t>, std::string>> cases{
        {{DRM_FORMAT_MOD_LINEAR, tiled, compressed}, "GPU memory: XR24 (modifier 0x100000000000004)"},
        {{DRM_FORMAT_MOD_LINEAR, I915_FORMAT_MOD_X_TILED}, "GPU memory: XR24 (linear)"},
        {{}, "GPU memory: XR24 (implicit modifier)"},
    };
    for (const auto &[modifiers, canvas] : cases) {
        FakeCard card{1, {{mode(640, 480)}}, true, {.modifiers = modifiers}};
        FakeAllocator allocator;
        {
            Machine machine{{&card}};
            CHECK_TEXT(canvas_of(machine, card, "DP-1", &allocator), canvas);
            CHECK_TEXT(canvas_of(machine, card, "DP-1", nullptr), "dumb buffers: XR24 (implicit modifier)");
        }
        CHECK(!card.leaks());
    }
}

TEST(only_a_commit_that_waits_for_the_gpu_is_made_before_that_has_finished)
{
    const auto waits = [](const std::string &driver, bool atomic, const std::string &connector) {
        FakeCard first{1, {{mode(640, 480)}}, atomic, {.driver = driver}};
        FakeCard second{1, {{mode(640, 480)}}, atomic, {.driver = driver, .exports = false}};
        Machine machine{{&first, &second}};
        FakeAllocator allocator;
        Frame frame = machine.frame(connector);
        frame.allocator = &allocator;
        machine.head(connector)->plan(frame);
        return machine.head(connector)->next_target().canvas.waits_for_gpu;
    };
    CHECK(waits("i915", true, "DP-1") && !waits("i915", true, "DP-2"));
    CHECK(!waits("nvidia-drm", true, "DP-1") && !waits("radeon", false, "DP-1"));
}

TEST(a_second_gpu_shares_memory_either_way_or_gets_copies)
{
    const auto on_second = [](const Features &features, FakeAllocator allocator) {
        FakeCard first{1, {{mode(640, 480)}}, true};
        FakeCard second{1, {{mode(640, 480)}}, true, features};
        Machine machine{{&first, &second}};
        std::string canvas = canvas_of(machine, second, "DP-2", &allocator);
        CHECK(second.shared_video_memory == 0);
        return canvas;
    };
    const std::vector<uint64_t> modifiers{DRM_FORMAT_MOD_LINEAR, tiled};
    FakeAllocator picky;
    picky.adopts = false;
    CHECK_TEXT(on_second({.driver = "udl", .modifiers = modifiers}, {}),
               "the card's memory, shared: XR24 (implicit modifier)");
    CHECK_TEXT(on_second({.driver = "udl", .modifiers = modifiers}, picky),
               "the drawing GPU's memory, shared: XR24 (linear)");
    CHECK_TEXT(on_second({.driver = "udl", .modifiers = modifiers, .exports = false}, {}),
               "the drawing GPU's memory, shared: XR24 (linear)");
    CHECK_TEXT(on_second({.imports = false}, picky), "dumb buffers: XR24 (implicit modifier)");
    for (const char *driver : {"radeon", "nouveau"})
        CHECK_TEXT(on_second({.driver = driver}, {}), "dumb buffers: XR24 (implicit modifier)");
    // The renderer would take these cards' video memory, and hang as it draws.
    CHECK_TEXT(on_second({.driver = "amdgpu", .modifiers = modifiers}, {}),
               "the drawing GPU's memory, shared: XR24 (linear)");
    CHECK_TEXT(on_second({.driver = "nvidia-drm", .modifiers = modifiers, .imports = false}, {}),
               "dumb buffers: XR24 (implicit modifier)");
    picky.has_memory = false;
    CHECK_TEXT(on_second({}, picky), "dumb buffers: XR24 (implicit modifier)");
}

TEST(a_layout_that_the_kernel_refuses_after_its_test_gives_way_to_the_next)
{
    FakeCard card{1, {{mode(640, 480)}}, true, {.modifiers = {tiled}}};
    Machine machine{{&card}};
    FakeAllocator allocator;
    Frame frame = machine.frame();
    frame.allocator = &allocator;
    card.failures = {ENOSPC};
    CHECK(!machine.present(frame));
    CHECK_TEXT(canvas_of(machine, card, "DP-1", &allocator), "GPU memory: XR24 (implicit modifier)");

    card.state[FakeCard::first_connector]["link-status"] = DRM_MODE_LINK_STATUS_BAD; // for a modeset
    machine.rescan();
    machine.show(card, frame);
    CHECK(card.framebuffer_on(FakeCard::first_plane).format.modifier == tiled);
}

TEST(a_passing_lack_of_memory_costs_no_layout_and_tearing_costs_intels_compression)
{
    FakeCard card{1, {{mode(640, 480)}}, true, {.modifiers = {tiled, compressed}}};
    Machine machine{{&card}};
    FakeAllocator allocator;
    Frame frame = machine.frame();
    frame.allocator = &allocator;
    frame.allows_tearing = true;
    card.failures = {ENOMEM};
    CHECK(!machine.present(frame));
    machine.dispatch();
    machine.show(card, frame);
    CHECK(card.framebuffer_on(FakeCard::first_plane).format.modifier == tiled);
}

TEST(a_failed_allocation_is_tried_again_ever_more_rarely)
{
    FakeCard card{1, {{mode(64, 48)}}, true, {.modifiers = {tiled}, .exports = false}};
    Machine machine{{&card}};
    FakeAllocator allocator;
    Frame frame = machine.frame();
    frame.allocator = &allocator;
    const auto canvas_after = [&](int frames) {
        while (frames-- > 0)
            machine.show(card, frame);
        return machine.head("DP-1")->status().canvas;
    };
    allocator.has_memory = false;
    CHECK_TEXT(canvas_after(300), "dumb buffers");
    CHECK(allocator.allocations < 10);
    allocator.has_memory = true;
    CHECK_TEXT(canvas_after(300), "GPU memory");
    CHECK(card.framebuffer_on(FakeCard::first_plane).format.modifier == tiled &&
          card.removed_while_shown == 0);
}

TEST(a_tiled_picture_follows_the_first_black_one_without_a_legacy_flip)
{
    FakeCard card{1, {{mode(640, 480)}}, false};
    Machine machine{{&card}};
    FakeAllocator allocator;
    CHECK_TEXT(canvas_of(machine, card, "DP-1", &allocator), "GPU memory: XR24 (implicit modifier)");
    CHECK(card.scrambled_flips == 0 && card.flips == 2);
}

TEST(a_dumb_buffer_is_clear_whatever_the_video_memory_held)
{
    const FakeCard card{1, {}, true};
    const auto buffer = DumbBuffer::allocate(card.open(), {64, 64}, true);
    CHECK(buffer->image().row(0)[0] == 0 && buffer->image().row(63)[63] == 0);
}

TEST(pixman_can_take_over_at_the_modeset_after_a_refusal)
{
    FakeCard card{1, {{mode(640, 480)}}, true, {.modifiers = {tiled}}};
    Machine machine{{&card}};
    FakeAllocator allocator;
    Frame frame = machine.frame();
    frame.allocator = &allocator;
    card.failures = {EINVAL};
    CHECK(!machine.present(frame));
    card.state[FakeCard::first_connector]["link-status"] = DRM_MODE_LINK_STATUS_BAD;
    machine.rescan();
    CHECK_TEXT(canvas_of(machine, card, "DP-1", nullptr), "dumb buffers: XR24 (implicit modifier)");
}

TEST(a_refused_layout_does_not_cost_the_cursor_its_plane)
{
    FakeCard card{1, {{mode(640, 480)}}, true, {.cursor = true, .modifiers = {tiled}}};
    Machine machine{{&card}};
    FakeAllocator allocator;
    Frame frame = machine.frame();
    frame.allocator = &allocator;
    frame.cursor = frame.scanout_cursor = {filled({16, 16}, 0x80808080), {}};
    card.failures = {EINVAL, EINVAL}; // with the cursor, and without
    CHECK(!machine.present(frame) && !machine.present(frame));
    CHECK(machine.show(card, frame).has_cursor);
}

TEST(a_canvas_that_outlives_its_card_is_freed_on_that_card)
{
    FakeCard unplugged{1, {{mode(640, 480)}}, true};
    FakeCard next{1, {{mode(640, 480)}}, true};
    Canvas being_drawn;
    {
        Machine machine{{&unplugged}};
        machine.head("DP-1")->plan(machine.frame());
        being_drawn = machine.head("DP-1")->next_target().canvas;
    }
    Machine machine{{&next}}; // which gets the lowest free descriptor
    machine.show(next, machine.frame());
    being_drawn = {};
    CHECK(!unplugged.leaks() && next.removed_while_shown == 0);
}
