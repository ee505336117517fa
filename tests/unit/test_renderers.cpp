// SPDX-License-Identifier: LGPL-2.1-or-later

// One set of tests for both renderers. GLES runs on Mesa's llvmpipe.

#include "machines.hpp"
#include "pictures.hpp"
#include "render/gles/gles_renderer.hpp"
#include "render/pixman_renderer.hpp"

#include <random>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

// The most by which a colour channel may differ between the two. docs/gpus.md states them.
constexpr int tolerance = 2;
constexpr int smoothed_tolerance = 6; // pixman's filter, which enlarges views, has weights of 7 bits

constexpr Size scanout{96, 72};

struct Both {
    std::array<Renderer *, 2> each() { return {&pixman, &gles}; }

    Image picture(Renderer &renderer, Job job) const
    {
        Image target = Image::blank(scanout);
        std::fill_n(target.row(0), scanout.area(), 0x777777);
        job.area = job.area.empty() ? Rect::of(scanout) : job.area;
        CHECK(render_now(loop, renderer, std::move(job), target).ok);
        return target;
    }

    void expect(const Job &job, const std::vector<std::pair<Point, uint32_t>> &pixels)
    {
        for (Renderer *renderer : each()) {
            const Image target = picture(*renderer, job);
            for (const auto &[at, color] : pixels)
                assert_int_equal(target.row(at.y)[at.x] & 0xffffff, color);
        }
    }

    Loop loop{wl_event_loop_create()};
    PixmanRenderer pixman{loop.get(), ""};
    GlesRenderer gles{loop.get(), software_gles(), [](const std::string &cause) { CHECK_TEXT(cause, ""); }};
};

Viewport viewport(Size desktop = scanout, int rotation = 0, Scaling scaling = Scaling::aspect,
                  Reflection reflection = Reflection::none)
{
    return Viewport{Screen{.mode = {.timing = mode(scanout.width, scanout.height)},
                           .rotation = rotation,
                           .reflection = reflection,
                           .rect = Rect::of(desktop),
                           .scaling = scaling}};
}

/// Noise, which is the hardest picture for two filters to agree on.
std::shared_ptr<ImageBuffer> noise(std::mt19937 &random, Size size, bool alpha)
{
    Image image = Image::blank(size, alpha);
    std::generate_n(image.row(0), size.area(), [&] {
        const uint32_t a = random() % 256;
        const auto channel = [&] { return random() % (alpha ? a + 1 : 256); };
        return a << 24 | channel() << 16 | channel() << 8 | channel();
    });
    return std::make_shared<ImageBuffer>(std::move(image));
}

} // namespace

TEST(windows_are_stacked_shaped_and_blended)
{
    DrawList entries{
        entry_at({0, 0}, filled({40, 40}, 0xffff0000)), entry_at({20, 20}, filled({40, 40}, 0x80008000)),
        entry_at({70, 0}, filled({20, 20}, 0xff0000ff)), entry_at({0, 50}, filled({9, 9}, 0x00123456))};
    entries[2].visible -= Rect{75, 5, 5, 5};
    entries[2].opacity = 51;
    entries[3].is_view = true;
    Both{}.expect({entries, viewport()}, {{{19, 19}, 0xff0000},
                                          {{20, 20}, 0x7f8000},
                                          {{40, 40}, 0x008000},
                                          {{60, 60}, 0},
                                          {{74, 5}, 0x000033},
                                          {{75, 5}, 0},
                                          {{8, 58}, 0x123456}});
}

TEST(a_picture_is_turned_enlarged_and_corrected)
{
    const DrawList entries{entry_at({0, 0}, filled({2, 1}, 0xffff8000))};
    GammaRamp gamma = linear_gamma();
    gamma[1][0x80] = 0x4000;
    Both both;
    both.expect({entries, viewport({36, 48}, 90), share_gamma(gamma)},
                {{{0, 71}, 0xff4000}, {{1, 68}, 0xff4000}, {{2, 68}, 0}, {{1, 67}, 0}});
    both.expect({entries, viewport({30, 24}, 0, Scaling::integer)},
                {{{2, 0}, 0}, {{3, 0}, 0xff8000}, {{8, 2}, 0xff8000}, {{9, 2}, 0}});
}

TEST(the_two_give_the_same_picture_of_any_scene)
{
    std::mt19937 random{1}; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same run each time
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    GammaRamp gamma = linear_gamma();
    std::ranges::reverse(gamma[0]);
    std::ranges::transform(gamma[2], gamma[2].begin(), [](uint16_t level) { return level / 2; });
    Both both;
    for (int step = 0; step < 400; step++) {
        const int rotation = 90 * below(4);
        const Size size =
            std::array<Size, 5>{{scanout, {48, 36}, {32, 20}, {50, 45}, {71, 33}}}[below(5)].rotated(
                rotation);
        Job job{.viewport = viewport(size, rotation, static_cast<Scaling>(below(4)),
                                     static_cast<Reflection>(step % 3)),
                .gamma = below(3) ? nullptr : share_gamma(gamma)};
        bool is_smoothed = !job.viewport.is_whole_multiple();
        for (int count = below(5); count > 0; count--) {
            const bool fills = below(6) == 0;
            Entry entry =
                entry_at(fills ? Point{} : Point{below(50) - 10, below(50) - 10},
                         noise(random, fills ? size : Size{1 + below(60), 1 + below(60)}, below(2)));
            entry.is_view = below(3) == 0;
            entry.opacity = below(3) ? 255 : below(256);
            entry.zoom = {96, entry.is_view ? 96 + 48 * below(3) : 96};
            entry.visible =
                (Region{entry.rect()} & Rect::of(size)) - Rect{below(50), below(50), below(2) * 9, 9};
            is_smoothed |= !entry.zoom.is_whole_multiple();
            for (Entry &lower : job.entries)
                lower.visible -= entry.is_opaque() ? entry.visible : Region{};
            job.entries.push_back(std::move(entry));
        }
        assert_in_range(difference(both.picture(both.pixman, job), both.picture(both.gles, job)), 0,
                        is_smoothed ? smoothed_tolerance : tolerance);
    }
}

TEST(any_part_of_any_size_is_resampled_as_the_gpu_does_it)
{
    std::mt19937 random{2}; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same run each time
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    Both both;
    for (int step = 0; step < 400; step++) {
        // From one pixel to several strips, and so also shrunk.
        const auto side = [&] { return 1 + below(below(3) ? 200 : 4); };
        const Size size{side(), side()};
        const Point margin{below(3), below(3)};
        Entry entry =
            entry_at(-margin, noise(random, {size.width + margin.x, size.height + margin.y}, false));
        entry.visible = Rect::of(size);
        Job job{
            {entry},
            viewport(size, 90 * below(4), static_cast<Scaling>(below(4)), static_cast<Reflection>(step % 3))};
        const Image whole = both.picture(both.pixman, job);
        assert_in_range(difference(whole, both.picture(both.gles, job)), 0, 4);

        job.area = Rect{below(90), below(70), 1 + below(90), 1 + below(70)} & Rect::of(scanout);
        const Image part = both.picture(both.pixman, job);
        part.copy(whole, {}, Region{Rect::of(scanout)} - job.area);
        assert_int_equal(difference(whole, part), 0);
    }
}

TEST(only_the_area_is_painted_and_a_window_is_read_again_where_it_is_stale)
{
    const auto window = filled({40, 40}, 0xffff0000);
    Job job{{entry_at({}, window)}, viewport(), {}, Rect{0, 0, 30, 30}};
    job.entries[0].content = std::make_shared<Content>();
    Both both;
    both.expect(job, {{{29, 29}, 0xff0000}, {{30, 30}, 0x777777}});
    window->image().row(5)[5] = 0x00ff00;
    job.entries[0].content->stale |= Rect{5, 5, 1, 1};
    job.area = Rect::of(scanout);
    both.expect(job, {{{5, 5}, 0x00ff00}, {{39, 39}, 0xff0000}});
}

TEST(a_buffer_that_cannot_be_used_is_magenta_and_is_never_read_as_linear)
{
    for (const Format format : {Format{DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_INVALID},
                                {DRM_FORMAT_XRGB8888, I915_FORMAT_MOD_X_TILED},
                                {DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_LINEAR}, // which is no dma-buf at all
                                {DRM_FORMAT_NV12, DRM_FORMAT_MOD_LINEAR}}) {
        const auto memory = std::make_shared<Dmabuf>();
        memory->size = {48, 36};
        memory->format = format;
        memory->planes.push_back({memory_file(size_t{48} * 36 * 4), 0, 48 * 4});
        Both both;
        both.expect({{view_at({10, 10}, memory)}, viewport()},
                    {{{10, 10}, 0xff00ff}, {{57, 45}, 0xff00ff}, {{58, 45}, 0}});
        both.expect({{view_at({}, memory)}, viewport({48, 36})}, {{{0, 0}, 0xff00ff}, {{95, 71}, 0xff00ff}});
    }
}

TEST(a_window_wider_than_any_texture_shows)
{
    Entry entry = entry_at({-20000, 0}, filled({20050, 2}, 0xff00ffff));
    entry.visible &= Rect::of(scanout);
    Both{}.expect({{entry}, viewport()}, {{{49, 1}, 0x00ffff}, {{50, 1}, 0}});
}
