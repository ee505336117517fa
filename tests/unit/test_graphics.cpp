// SPDX-License-Identifier: LGPL-2.1-or-later

// Choosing a GPU and a renderer. Mesa's software GLES stands in for each GPU's.

#include "pictures.hpp"
#include "render/graphics.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

RenderNode node(int number)
{
    return {.path = "render" + std::to_string(number),
            .card = "card" + std::to_string(number),
            .driver = "amdgpu",
            .has_3d = true};
}

struct Box {
    explicit Box(std::vector<RenderNode> present, RendererChoice choice = RendererChoice::gles)
        : nodes(std::move(present)),
          graphics(loop.get(), choice,
                   {[this] { return nodes; }, [this](const std::string &path) { return open(path); }})
    {
        graphics.on_change = [this] { changes++; };
    }

    std::unique_ptr<GlesContext> open(const std::string &path)
    {
        if (broken.contains(path))
            throw Error("libEGL.so.1 is missing");
        auto opened = software_gles();
        context = opened.get();
        return opened;
    }

    std::string state(const std::string &card = "card0")
    {
        graphics.update(card);
        return std::string{graphics.name()} + " " + (graphics.node() ? graphics.node()->path : "-") + ": " +
               graphics.why();
    }

    bool draws()
    {
        const Image target = Image::blank({4, 4});
        const Rect all{0, 0, 4, 4};
        const Job job{
            {entry_at({}, filled({4, 4}, 0xff123456))}, {all, all.size(), Scaling::center}, {}, all};
        return render_now(loop, graphics.renderer(), job, target).ok && target.row(3)[3] << 8 == 0x12345600;
    }

    Loop loop{wl_event_loop_create()};
    std::vector<RenderNode> nodes;
    std::set<std::string> broken;
    GlesContext *context = nullptr;
    int changes = 0;
    Graphics graphics;
};

} // namespace

TEST(each_fall_to_pixman_has_its_reason)
{
    constexpr auto automatic = RendererChoice::automatic;
    RenderNode denied = node(0);
    denied.denied = "cannot open render0";
    RenderNode flat = node(0);
    flat.has_3d = false;
    CHECK_TEXT(Box({}, automatic).state(), "pixman -: no GPU has a render node, so 3D is in software too");
    CHECK_TEXT(Box({denied}, automatic).state(), "pixman -: cannot open render0");
    CHECK_TEXT(Box({flat}, automatic).state(), "pixman render0: render0 (amdgpu) has no 3D");
    CHECK_TEXT(
        Box({node(0)}, automatic).state(),
        "pixman render0: GLES does not start on render0: Mesa has only llvmpipe for it, which is software");
    CHECK_TEXT(Box({node(0)}, RendererChoice::pixman).state(), "pixman render0: --renderer asks for it");

    Box box{{node(0)}};
    box.broken = {"render0"};
    CHECK_TEXT(box.state(), "pixman render0: GLES does not start on render0: libEGL.so.1 is missing");
    CHECK(box.draws());
}

TEST(the_primary_monitors_gpu_is_preferred_and_the_next_stands_in)
{
    CHECK_TEXT(Box({node(0), node(1)}).state("card1"), "gles render1: ");
    Box box{{node(0), node(1)}};
    box.broken = {"render1"};
    CHECK_TEXT(box.state("card1"), "gles render0: GLES does not start on render1: libEGL.so.1 is missing");
}

TEST(a_primary_monitor_that_appears_on_another_gpu_is_said)
{
    Box box{{node(0), node(1)}};
    CHECK_TEXT(box.state(""), "gles render0: ");
    CHECK(
        box.state("card1").starts_with("gles render0: the primary monitor has moved to the GPU of render1"));
    CHECK(box.state("card0") == "gles render0: " && box.changes == 0);
}

TEST(a_gpu_that_comes_late_is_taken_up_and_one_that_goes_is_left)
{
    Box box{{}};
    box.broken = {""};
    CHECK(box.state().starts_with("pixman -"));
    box.nodes = {node(0)};
    CHECK(box.state() == "gles render0: " && box.changes == 1 && box.draws());
    box.nodes = {};
    CHECK(box.state().starts_with("pixman -") && box.changes == 2 && box.draws());
}

TEST(after_a_reset_gles_starts_again_until_the_third_in_a_minute)
{
    Box box{{node(0)}};
    box.state();
    for (const std::string_view after : {"gles", "gles", "pixman"}) {
        CHECK(box.draws());
        box.context->glGetGraphicsResetStatusEXT = []() -> GLenum { return GL_INNOCENT_CONTEXT_RESET_EXT; };
        CHECK(!box.draws() && box.graphics.name() == after);
    }
    CHECK(box.draws() && box.changes == 3);
    CHECK_TEXT(box.graphics.why(), "llvmpipe was reset");
}
