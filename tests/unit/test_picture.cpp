// SPDX-License-Identifier: LGPL-2.1-or-later

#include "pictures.hpp"
#include "render/deep_formats.hpp"
#include "render/picture.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

constexpr uint32_t red = 0xffff0000;
constexpr uint32_t green = 0xff00ff00;
constexpr uint32_t blue = 0xff0000ff;

/// A blue window of 100x100 at 50,50.
struct Picture {
    Picture()
    {
        const Size size = window->rect.size();
        std::fill_n(canvas->row(0), size.area(), blue);
        window->buffer = filled(size, blue);
        set_canvas(scene, *window, canvas, {});
        scene.set_screens({{0, 0, 400, 300}});
        scene.add(window);
    }

    std::shared_ptr<Layer> add_view(Rect rect, uint32_t color)
    {
        auto view = std::make_shared<Layer>(
            Layer{.window = 1, .role = LayerRole::view, .rect = rect, .buffer = filled(rect.size(), color)});
        scene.add(view);
        return view;
    }

    bool draw(uint32_t target, Rect rect, uint32_t color)
    {
        return write_picture(scene, target, filled(rect.size(), color)->image(), rect.origin(), rect);
    }

    /// 0 where nothing shows.
    uint32_t shown_at(Point point)
    {
        uint32_t color = 0;
        for (const Entry &entry : scene.draw_list(Rect::at(point, {1, 1}))) {
            const Point at = point - entry.origin;
            entry.buffer->read(false, [&](const Image &image) { color = image.row(at.y)[at.x]; });
        }
        return color;
    }

    Scene scene;
    std::shared_ptr<Image> canvas = std::make_shared<Image>(Image::blank({100, 100}));
    std::shared_ptr<Layer> window = std::make_shared<Layer>(Layer{.window = 1, .rect = {50, 50, 100, 100}});
};

} // namespace

TEST(gdi_shows_over_a_view_until_its_next_frame)
{
    Picture picture;
    const auto view = picture.add_view({20, 20, 60, 60}, red);
    CHECK(!picture.draw(1, {0, 0, 10, 10}, green) && picture.draw(1, {10, 10, 20, 20}, green));
    CHECK(picture.shown_at({75, 75}) == green && picture.shown_at({85, 85}) == red);
    CHECK(view->untold.extents() == Rect{0, 0, 10, 10});
    picture.scene.bring_forward(*view);
    CHECK(picture.shown_at({75, 75}) == red && picture.shown_at({65, 65}) == green);
}

TEST(a_frame_that_was_copied_too_early_does_not_hide_another_process_s_drawing)
{
    Picture picture;
    const Rect all{0, 0, 100, 100};
    picture.draw(1, {10, 10, 20, 20}, green);
    CHECK(!catch_up_with_canvas(*picture.window, all) && picture.shown_at({65, 65}) == green);
    picture.window->buffer = std::make_shared<ImageBuffer>(picture.canvas->clone());
    CHECK(catch_up_with_canvas(*picture.window, all) && picture.window->canvas->shape->empty());
}

TEST(a_window_keeps_what_is_drawn_before_it_is_placed)
{
    Picture picture;
    const Rect place = std::exchange(picture.window->rect, {});
    picture.draw(1, {10, 10, 20, 20}, green);
    const Image target = Image::blank({100, 100});
    CHECK(read_canvases(picture.scene, 1, target, {}).empty() && target.row(15)[15] == green);
    picture.window->rect = place;
    picture.scene.changed();
    CHECK(picture.shown_at({65, 65}) == green);
}

TEST(a_new_canvas_damages_only_what_showed_of_the_old_one)
{
    Picture picture;
    picture.draw(1, {10, 10, 20, 20}, green);
    picture.scene.take_damage();
    set_canvas(picture.scene, *picture.window, picture.canvas, {});
    CHECK(picture.scene.take_damage() == Rect{60, 60, 20, 20} && picture.shown_at({65, 65}) == blue);
}

TEST(drawing_past_a_window_s_edge_or_on_an_unknown_one_is_dropped)
{
    Picture picture;
    picture.draw(1, {-20, 90, 200, 200}, green);
    CHECK(picture.window->canvas->shape->extents() == Rect{0, 90, 100, 10});
    CHECK(!picture.draw(2, {0, 0, 10, 10}, red) && picture.shown_at({55, 55}) == blue);
}

TEST(the_screen_dc_draws_into_windows_and_on_the_glass_between_them)
{
    Picture picture;
    picture.scene.take_damage();
    picture.draw(0, {0, 60, 400, 2}, green);
    CHECK(picture.canvas->row(10)[0] == green && picture.shown_at({10, 60}) == green);
    CHECK(!picture.scene.glass().region().contains({60, 60}));

    picture.window->rect.x = 200;
    picture.scene.changed();
    picture.scene.take_damage();
    CHECK(!picture.scene.glass().region().contains({210, 60}) && picture.shown_at({10, 60}) == green);
}

TEST(only_what_lies_in_a_view_needs_a_renderer_to_be_read)
{
    Picture picture;
    picture.add_view({20, 20, 60, 60}, red);
    const Image target = Image::blank({100, 100});
    CHECK(read_canvases(picture.scene, 1, target, {}).extents() == Rect{20, 20, 60, 60});
    CHECK(target.row(0)[0] == blue && target.row(50)[50] == 0);
}

TEST(buttons_fill_rows_upwards_from_the_foot_of_the_primary)
{
    Shelf::Layers layers;
    for (uint32_t id = 1; id <= 3; id++)
        layers.push_back(std::make_shared<Layer>(
            Layer{.window = id, .role = LayerRole::button, .buffer = filled({160, 20}, blue)}));
    Shelf buttons;
    buttons.arrange(layers, {0, 0, 400, 300});
    CHECK(layers[1]->rect == Rect{160, 280, 160, 20} && layers[2]->rect == Rect{0, 260, 160, 20});
    CHECK(!buttons.follow({10, 290}) && buttons.follow({10, 299}));
    CHECK(!buttons.follow({10, 270}) && buttons.follow({10, 100}));
}

TEST(half_floats_are_rounded_and_cut_to_eight_bits)
{
    // 1, 0.5 and 0; then 2, -0.25 and 0.25.
    const std::array<uint16_t, 8> halves{0x3c00, 0x3800, 0, 0, 0x4000, 0xb400, 0x3400, 0};
    const Image image = from_deep_format(DRM_FORMAT_XBGR16161616F, halves.data(), {2, 1}, sizeof(halves));
    CHECK(image.row(0)[0] == 0xff8000 && image.row(0)[1] == 0xff0040);
}
