#include "machines.hpp"
#include "server/presenter.hpp"

#include <random>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

struct Picture final : Buffer {
    Picture(Size size, uint32_t color) : image(Image::blank(size, color >> 24 != 0xff))
    {
        std::fill_n(image.row(0), size.area(), color);
    }
    Size size() const override { return image.size(); }
    bool has_alpha() const override { return image.has_alpha(); }
    void read(bool /*ignore_alpha*/, const std::function<void(const Image &)> &use) const override
    {
        reads++;
        use(image);
    }

    Image image;
    mutable int reads = 0;
};

std::shared_ptr<Layer> add_window(Scene &scene, uint32_t id, Rect rect, uint32_t color)
{
    auto layer = std::make_shared<Layer>(
        Layer{.window = id, .rect = rect, .buffer = std::make_shared<Picture>(rect.size(), color)});
    scene.add(layer);
    return layer;
}

bool same_pixels(const Image &a, const Image &b)
{
    return std::equal(a.row(0), a.row(0) + a.size().area(), b.row(0),
                      [](uint32_t p, uint32_t q) { return p << 8 == q << 8; });
}

/// A double-buffered head, which the test tells when its flip is done.
struct TwoBuffers final : Backend, Head {
    explicit TwoBuffers(Size size) : images{Image::blank(size), Image::blank(size)} {}
    void start(BackendListener & /*listener*/) override {}
    const Topology &topology() const override { return nothing; }
    void set_topology(Topology /*topology*/) override {}
    void apply(const Layout & /*layout*/) override {}
    Head *head(const std::string & /*connector*/) override { return this; }
    bool busy() const override { return flipping; }
    Frame next_frame() override { return {&images[(frames + 1) % 2], frames < 2 ? 0 : 2}; }
    void present(const Region & /*damage*/) override { frames++; }
    const Image *contents() const override { return &images[frames % 2]; }

    Topology nothing;
    std::array<Image, 2> images;
    int frames = 0;
    bool flipping = false;
};

using Loop = Owned<wl_event_loop, wl_event_loop_destroy>;

} // namespace

TEST(what_is_covered_is_neither_damage_nor_read)
{
    Scene scene;
    const auto below = add_window(scene, 1, {0, 0, 10, 10}, 0xffff0000);
    add_window(scene, 2, {0, 0, 10, 6}, 0xff00ff00);
    scene.take_damage();
    below->damage = Rect{0, 0, 10, 10};
    CHECK(scene.take_damage() == Rect{0, 6, 10, 4} && scene.take_damage().empty());
    scene.paint(Image::blank({10, 10}), {}, Rect{0, 0, 10, 6});
    CHECK(static_cast<const Picture &>(*below->buffer).reads == 0);
}

TEST(a_view_lies_in_its_window_and_under_others)
{
    Scene scene;
    add_window(scene, 1, {10, 10, 20, 20}, 0xffff0000);
    const auto view = add_window(scene, 1, {0, 0, 20, 20}, 0xff0000ff);
    view->is_view = true;
    CHECK(scene.sole_buffer({10, 10, 20, 20}) == view->buffer);
    add_window(scene, 2, {0, 0, 40, 15}, 0xff00ff00);
    CHECK(!scene.sole_buffer({10, 10, 20, 20}) && scene.visible_rect(*view) == Rect{10, 15, 20, 15});
}

TEST(painting_only_damage_equals_painting_all)
{
    const Loop loop{wl_event_loop_create()};
    std::mt19937 random{1}; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same run each time
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    for (const auto &[size, rotation] :
         {std::pair{Size{64, 48}, 0}, {{32, 24}, 180}, {{30, 50}, 90}, {{40, 40}, 0}}) {
        const Viewport viewport{
            Screen{.offer = {.mode = mode(64, 48)}, .rotation = rotation, .rect = Rect::at({-5, 3}, size)}};
        Scene scene;
        TwoBuffers backend{viewport.scanout()};
        Presenter presenter{loop.get(), [] {}, scene, backend, "", viewport};
        presenter.configure(viewport, 60, linear_gamma());
        std::vector<std::shared_ptr<Layer>> layers;
        std::vector<uint32_t> order;
        for (const uint32_t color : {0xffff0000, 0x80008000, 0xff0000ff, 0x40404000U}) {
            order.push_back(order.size());
            layers.push_back(add_window(scene, order.back(), {0, 0, 25, 25}, color));
        }
        Sprite cursor{std::make_shared<Image>(Picture{{4, 4}, 0x80808080}.image.clone())};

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
            presenter.damage(scene.take_damage());
            presenter.set_cursor(cursor);

            const Image whole = Image::blank(viewport.scanout());
            Renderer{viewport}.render(scene, cursor, whole, Rect::of(whole.size()));
            CHECK(same_pixels(*presenter.contents(), whole));
        }
    }
}

TEST(frames_wait_for_the_flip_and_for_the_modes_rate)
{
    const Loop loop{wl_event_loop_create()};
    const Viewport viewport{Screen{.offer = {.mode = mode(8, 8)}, .rect = {0, 0, 8, 8}}};
    Scene scene;
    TwoBuffers backend{{8, 8}};
    Presenter presenter{loop.get(), [] {}, scene, backend, "", viewport};
    presenter.configure(viewport, 1e-4, linear_gamma()); // hours between frames
    backend.flipping = true;
    presenter.advance();
    CHECK(backend.frames == 0);
    backend.flipping = false;
    for (int i = 0; i < 3; i++) {
        presenter.damage(viewport.desktop());
        presenter.advance();
    }
    CHECK(backend.frames == 1);
}
