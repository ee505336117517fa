// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/row_copier.hpp"
#include "machines.hpp"
#include "pictures.hpp"
#include "render/row_scaler.hpp"
#include "server/output/presenter.hpp"

#include <numeric>
#include <random>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

std::shared_ptr<Layer> add_window(Scene &scene, uint32_t id, Rect rect, uint32_t color)
{
    auto layer =
        std::make_shared<Layer>(Layer{.window = id, .rect = rect, .buffer = filled(rect.size(), color)});
    scene.add(layer);
    return layer;
}

/// A double-buffered head, which the test tells when its flip is done.
struct TwoBuffers final : Backend, Head {
    explicit TwoBuffers(Size size) : images{Image::blank(size), Image::blank(size)} {}
    std::string_view name() const override { return "test"; }
    void start(BackendListener & /*listener*/) override {}
    const Topology &topology() const override { return nothing; }
    void set_topology(Topology /*topology*/) override {}
    void apply(const Layout & /*layout*/) override {}
    Head *head(const std::string & /*connector*/) override { return this; }
    bool busy() override { return flipping; }
    Target next_target() override
    {
        return {{.image = {std::shared_ptr<void>{}, &images[(frames + 1) % 2]}}, frames < 2 ? 0 : 2};
    }
    bool present(const Region &damage) override
    {
        frames += !damage.empty();
        return true;
    }
    const Image *contents() const override { return &images[frames % 2]; }

    Topology nothing;
    std::array<Image, 2> images;
    int frames = 0;
    bool flipping = false;
};

struct Presenting {
    explicit Presenting(const Screen &screen, RendererChoice choice = RendererChoice::pixman)
        : viewport(screen),
          backend(viewport.scanout()),
          graphics(loop.get(), choice,
                   {[] { return std::vector<RenderNode>{}; }, [](auto) { return software_gles(); }})
    {
        graphics.update("");
        presenter.configure(screen, viewport, linear_gamma());
    }

    Loop loop{wl_event_loop_create()};
    Viewport viewport;
    Scene scene;
    TwoBuffers backend;
    Graphics graphics;
    Presenter presenter{{loop.get(), [] {}, scene, backend, graphics}, "", viewport};
};

} // namespace

TEST(what_is_covered_is_neither_damage_nor_drawn)
{
    Scene scene;
    const auto below = add_window(scene, 1, {0, 0, 10, 10}, 0xffff0000);
    add_window(scene, 2, {0, 0, 10, 6}, 0xff00ff00);
    scene.take_damage();
    below->damage = Rect{0, 0, 10, 10};
    CHECK(scene.take_damage() == Rect{0, 6, 10, 4} && scene.take_damage().empty());
    const DrawList entries = scene.draw_list(Rect{0, 0, 10, 6});
    CHECK(entries.size() == 1 && entries[0].buffer != below->buffer);
}

TEST(a_view_lies_in_its_window_and_under_others)
{
    Scene scene;
    add_window(scene, 1, {10, 10, 20, 20}, 0xffff0000);
    const auto view = add_window(scene, 1, {0, 0, 20, 20}, 0xff0000ff);
    view->role = LayerRole::view;
    const Rect area{10, 10, 20, 20};
    CHECK(sole_entry(scene.draw_list(area), area)->buffer == view->buffer);
    add_window(scene, 2, {0, 0, 40, 15}, 0xff00ff00);
    CHECK(!sole_entry(scene.draw_list(area), area) && scene.visible_rect(*view) == Rect{10, 15, 20, 15});
}

TEST(painting_only_damage_equals_painting_all)
{
    std::mt19937 random{1}; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same run each time
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    for (const auto &[size, rotation] :
         {std::pair{Size{64, 48}, 0}, {{32, 24}, 180}, {{30, 50}, 90}, {{40, 40}, 0}}) {
        Presenting rig{
            {.mode = {.timing = mode(64, 48)}, .rotation = rotation, .rect = Rect::at({-5, 3}, size)}};
        Scene &scene = rig.scene;
        std::vector<std::shared_ptr<Layer>> layers;
        std::vector<uint32_t> order;
        for (const uint32_t color : {0xffff0000, 0x80008000, 0xff0000ff, 0x40404000U}) {
            order.push_back(order.size());
            layers.push_back(add_window(scene, order.back(), {0, 0, 25, 25}, color));
        }
        Sprite cursor{filled({4, 4}, 0x80808080)};

        for (int step = 0; step < 200; step++) {
            Layer &layer = *layers[below(4)];
            const Rect rect{below(50) - 10, below(50) - 10, below(30), below(30)};
            const std::array<std::function<void()>, 5> changes{
                [&] { layer.rect = rect; }, [&] { layer.opacity = below(2) ? 255 : below(256); },
                [&] { layer.shape = Region{rect}; }, [&] { cursor.origin = rect.origin(); },
                [&] { std::ranges::shuffle(order, random); }};
            changes[below(5)]();
            scene.set_order(order);
            scene.changed();
            rig.presenter.damage(scene.take_damage());
            rig.presenter.set_cursor(cursor);
            rig.presenter.when_current([] {});
            rig.presenter.advance();

            const Rect &desktop = rig.viewport.desktop();
            const Image whole = Image::blank(rig.viewport.scanout());
            Job job{scene.draw_list(desktop), rig.viewport, {}, Rect::of(whole.size())};
            cursor.add_to(job.entries, desktop);
            Painter{}.paint(job, whole);
            CHECK(difference(*rig.backend.contents(), whole) == 0);
        }
    }
}

TEST(rows_are_mixed_to_the_nearest_value_with_avx2_and_without)
{
    std::mt19937 random{1}; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same run each time
    const auto mixed = [](uint32_t a, uint32_t b, int weight) {
        uint32_t pixel = 0;
        for (const int shift : {0, 8, 16, 24})
            pixel |= std::lround(std::lerp(a >> shift & 255, b >> shift & 255, 1.0 * weight / full_weight))
                     << shift;
        return pixel;
    };
    for (int step = 0; step < 400; step++) {
        const bool avx2 = step % 2 && has_avx2();
        std::vector<Sample> samples(1 + random() % 50);
        for (int first = 0; Sample & sample : samples) {
            sample = {first, static_cast<int>(random() % (full_weight + 1))};
            first += static_cast<int>(random() % (step % 3 ? 2 : 4));
        }
        std::vector<uint32_t> from(samples.back().first +
                                   2); // no more, so that ASan sees a read past the end
        std::ranges::generate(from, [&] { return random() % 3 ? random() : -(random() % 2); });
        const RowScaler scaler{samples, true, avx2};
        std::vector<uint32_t> above(scaler.padded_width());
        scaler.scale(from.data(), above.data());

        const std::vector<uint32_t> below{above.rbegin(), above.rend()};
        std::vector<uint32_t> between(samples.size());
        mix_rows(above.data(), below.data(), samples[0].weight, between, avx2);
        for (size_t x = 0; x < samples.size(); x++) {
            assert_int_equal(above[x],
                             mixed(from[samples[x].first], from[samples[x].first + 1], samples[x].weight));
            assert_int_equal(between[x], mixed(above[x], below[x], samples[0].weight));
        }
    }
}

TEST(a_frame_goes_out_though_the_gamma_ramp_changes_while_it_is_rendered)
{
    Presenting rig{{.mode = {.timing = mode(8, 8)}, .rect = {0, 0, 8, 8}}, RendererChoice::gles};
    rig.presenter.advance();
    CHECK(rig.backend.frames == 0);
    rig.presenter.set_gamma({});
    for (int i = 0; i < 3000 && rig.backend.frames == 0; i++)
        wl_event_loop_dispatch(rig.loop.get(), 10);
    CHECK(rig.backend.frames == 1);
}

TEST(a_row_of_a_large_rectangle_is_copied_exactly_from_and_to_any_address)
{
    std::vector<uint32_t> source(400);
    std::iota(source.begin(), source.end(), 1);
    for (int width = 256; width < 256 + 16; width++) {
        for (int offset = 0; offset < 16; offset++) {
            std::vector<uint32_t> target(400);
            std::vector<uint32_t> expected(400);
            std::copy_n(&source[1], width, &expected[offset]);
            RowCopier{{width, 8192}}.copy(&source[1], &target[offset]);
            CHECK(target == expected);
        }
    }
}

TEST(frames_wait_for_the_flip_and_for_the_modes_rate)
{
    const Mode slow{1, 8, 9, 10, 60000, 0, 8, 9, 10, 60000}; // weeks between frames
    Presenting rig{{.mode = {.timing = slow}, .rect = {0, 0, 8, 8}}};
    rig.backend.flipping = true;
    rig.presenter.advance();
    CHECK(rig.backend.frames == 0);
    rig.backend.flipping = false;
    for (int i = 0; i < 3; i++) {
        rig.presenter.damage(rig.viewport.desktop());
        rig.presenter.advance();
    }
    CHECK(rig.backend.frames == 1);
}
