// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/absolute_pointer.hpp"
#include "driver_policy/cursor_image.hpp"
#include "driver_policy/dpi_map.hpp"
#include "driver_policy/input_queue.hpp"
#include "driver_policy/placement.hpp"
#include "driver_policy/source_owners.hpp"
#include "driver_policy/vulkan_match.hpp"
#include "server/wine/desktops.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

static Record lit(const std::string &connector, Rect rect)
{
    return {.connector = connector, .current = DisplaySetting{.rect = rect, .hz = 60}};
}

static Records two_monitors()
{
    return {lit("A", {0, 0, 1000, 800}), lit("B", {1000, 0, 600, 400})};
}

TEST(the_pointer_moves_while_keys_wait_but_never_past_a_click)
{
    using Kind = InputQueue::Kind;
    std::string log;
    bool has_foreground = false;
    InputQueue queue{[&] { log += '.'; }};
    const auto add = [&](Kind kind, char name) {
        queue.add(kind, [&, name] { return (name != 'a' || has_foreground) && (log += name, true); });
    };
    add(Kind::motion, '1');
    add(Kind::keyboard, 'a');
    add(Kind::motion, '2');
    add(Kind::keyboard, 'b');
    add(Kind::motion, '3');
    add(Kind::other, 'C');
    add(Kind::motion, '4');
    queue.advance();
    CHECK_TEXT(log, "1.2.3.");
    has_foreground = true;
    queue.advance();
    CHECK_TEXT(log, "1.2.3.a.b.C.4.");
    CHECK(!queue.is_waiting());
}

TEST(the_pointer_stays_out_of_gaps)
{
    CHECK(nearest_on_screen(two_monitors(), {1500, 700}) == Point{1500, 399});
    CHECK(nearest_on_screen(two_monitors(), {1010, 700}) == Point{999, 700});
}

TEST(vulkan_devices_go_to_the_gpu_at_their_address_and_a_software_one_to_the_primary)
{
    const PciId radeon{0x1002, 0x73bf};
    const Records gpus{{.gpu = "platform-lcd"},
                       {.gpu = "pci-0000:03:00.0", .pci = radeon},
                       {.gpu = "pci-0000:0a:00.0", .pci = radeon}};
    const std::vector<VulkanDevice> devices{
        {0x1002, 0x73bf, {0, 10, 0, 0}, {1}}, {0x1002, 0x73bf, {0, 3, 0, 0}, {2}}, {0x10005, 0, {}, {3}}};
    auto matches = match_vulkan_devices(gpus, devices);
    CHECK(matches[gpus[0].gpu].uuid[0] == 3 && matches[gpus[1].gpu].uuid[0] == 2 &&
          matches[gpus[2].gpu].uuid[0] == 1);
}

TEST(cursors_become_premultiplied_argb)
{
    using Pixels = std::vector<uint32_t>;
    constexpr uint32_t on = 0xffffff;
    constexpr uint32_t black = 0xff000000;
    constexpr uint32_t white = 0xffffffff;
    const CursorImage image =
        cursor_to_argb({5, 1}, Pixels{0, 0, on, on, on}, Pixels{0, on, 0, 0, on}, {2, 0});
    CHECK(image.size == Size{6, 3} && image.hotspot == Point{2, 1});
    CHECK(image.pixels ==
          Pixels{0, 0, 0, 0, white, 0, black, white, 0, white, black, white, 0, 0, 0, 0, white, 0});
    CHECK(cursor_to_argb({2, 1}, Pixels{0, 0}, Pixels{0x80ff0000, 0x00ffffff}, {}).pixels ==
          Pixels{0x80800000, 0});
}

TEST(an_absolute_device_moves_by_distances_only_while_a_game_recentres_the_pointer)
{
    constexpr Rect screen{0, 0, 800, 600};
    Clock::time_point now;
    AbsolutePointer device;
    const auto move = [&](Point to, Point pointer) {
        return device.move(to, {pointer, screen, screen}, now);
    };

    CHECK(!move({100, 100}, {}) && !move({110, 100}, {400, 300})); // one warp is no steering
    CHECK(move({111, 100}, {400, 300}) == Point{1, 0});
    CHECK(move({113, 100}, {401, 300}) == Point{2, 0}); // the second of one frame
    now += std::chrono::seconds{1};
    CHECK(move({114, 100}, {400, 300}) == Point{1, 0});
    now += std::chrono::seconds{1};
    CHECK(!move({115, 100}, {401, 300}));

    for (const Point tap : {Point{200, 200}, {300, 300}, {500, 200}})
        CHECK(!move(tap, {799, 599})); // a kiosk that parks the pointer
}

TEST(a_display_has_one_exclusive_owner_and_a_refused_claim_takes_nothing)
{
    using enum SourceOwners::Result;
    const auto exclusive = SourceOwners::Kind::exclusive;
    const std::array<SourceOwners::Claim, 2> both{{{0, exclusive}, {1, exclusive}}};
    SourceOwners owners;
    CHECK(owners.claim(7, std::span{both}.last(1)) == done && owners.claim(8, both) == in_use);
    CHECK(owners.is_exclusive(1) && !owners.is_exclusive(0));
    owners.release(7);
    CHECK(owners.claim(8, both) == done);
}

TEST(the_newest_virtual_desktop_leads_and_the_chosen_one_has_the_input)
{
    Scene scene;
    Status status{};
    Desktops desktops{scene, status};
    desktops.add(1);
    desktops.make_virtual(2);
    desktops.add(3);
    CHECK(desktops.front() == 1 && desktops.leader() == 2 && status.has_virtual_desktop);
    desktops.set_order(3, {30}, 2);
    desktops.set_order(3, {31}, 1);
    CHECK(desktops.desktop_of(30) == 3 && desktops.desktop_of(31) == 0);
    desktops.bring_forward(3);
    desktops.remove(2);
    CHECK(desktops.front() == 3 && status.desktops[1] == 1 && !status.has_virtual_desktop);
    CHECK_ERROR("limit of 32", for (uint32_t id = 4; id < 40; id++) desktops.add(id));
}

namespace {

DpiMap map_of(const std::vector<std::pair<Rect, int>> &monitors)
{
    Records records;
    for (const auto &[rect, dpi] : monitors)
        records.push_back({.current = DisplaySetting{rect}, .dpi = dpi});
    return {records, 96};
}

} // namespace

TEST(a_program_sees_each_monitor_within_the_true_one_and_finds_its_own_pixels_again)
{
    const std::vector<Rect> cross{{0, 0, 1920, 1080},
                                  {1920, 0, 3840, 2160},
                                  {-2560, -300, 2560, 1440},
                                  {0, 1080, 1920, 1080},
                                  {1, -1200, 1366, 1200}};
    for (int choice = 0; choice < 243; choice++) {
        std::vector<std::pair<Rect, int>> monitors;
        monitors.reserve(cross.size());
        for (int digits = choice; const Rect &rect : cross)
            monitors.emplace_back(rect, std::array{96, 120, 288}[std::exchange(digits, digits / 3) % 3]);
        const DpiMap map = map_of(monitors);
        for (const DpiMap::Monitor &monitor : map.monitors()) {
            const Rect own = monitor.seen(96);
            CHECK(own.origin() == monitor.rect.origin() && (own & monitor.rect) == own);
            for (const Point pixel :
                 {own.origin(), own.origin() + Point{1, 2}, own.origin() + Point{301, 303}})
                CHECK(map.from_desktop(map.to_desktop(pixel, 96), 96) == pixel);
        }
    }
    CHECK(map_of({{{0, 0, 1000, 800}, 192}, {{0, 0, 1000, 800}, 96}}).monitors()[1].dpi == 192); // a mirror
}

TEST(a_maximised_window_is_fitted_once_and_a_programs_own_size_stays)
{
    const DpiMap map = map_of({{{0, 0, 800, 600}, 96}, {{800, 0, 1600, 1200}, 192}});
    constexpr Rect fitted{796, -4, 808, 608};
    CHECK(fit_maximized({796, -4, 1608, 1208}, map, 96) == fitted);
    CHECK(fit_maximized(fitted, map, 96) == fitted);
    CHECK(fit_maximized({796, -4, 500, 1208}, map, 96) == Rect{796, -4, 500, 608});
    CHECK(fit_maximized({796, -4, 1608, 1208}, map, 0) == Rect{796, -4, 1608, 1208});
}

TEST(an_enlarged_menu_opens_beside_its_parent_and_on_its_monitor)
{
    const DpiMap map = map_of({{{0, 0, 800, 600}, 96}, {{800, 0, 1600, 1200}, 192}});
    CHECK(enlarged_menu({999, 130, 80, 50}, Rect{900, 100, 100, 90}, map) == Rect{1100, 160, 80, 50});
    CHECK(enlarged_menu({2199, 1130, 80, 50}, Rect{2100, 1100, 100, 40}, map) == Rect{1940, 1100, 80, 50});
    CHECK(!enlarged_menu({100, 100, 80, 50}, std::nullopt, map));
    CHECK(!enlarged_menu({900, 0, 80, 700}, std::nullopt, map)); // it would be taller than the monitor
}

TEST(the_rectangle_for_a_new_dpi_stays_mostly_on_the_new_monitor)
{
    constexpr Rect left{-1600, 0, 1600, 1200};
    CHECK(suggested_rect({-1000, 100, 200, 100}, {400, 200}, {-950, 110}, left) == Rect{-1050, 90, 400, 200});
    CHECK(suggested_rect({-110, 5, 200, 100}, {400, 200}, {-110, 15}, left) == Rect{-300, 0, 400, 200});
}
