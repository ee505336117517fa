// SPDX-License-Identifier: LGPL-2.1-or-later

// A real server on a thread, and clients that misbehave.

#include "client/client_layer.hpp"
#include "client/swapchain.hpp"
#include "running_server.hpp"

#include <fstream>
#include <sys/mman.h>
#include <unistd.h>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

constexpr uint32_t red = 0xff0000;

/// A client with one window of 8x8 pixels.
struct TestClient {
    TestClient(uint32_t window, Point at, uint32_t color)
        : layer(*connection, window, LayerRole::window), swapchain(*connection, layer.surface())
    {
        layer.place(Rect::at(at, {8, 8}));
        swapchain.present(std::vector<uint32_t>(64, color).data(), {8, 8}, {}, {});
        wl_display_roundtrip(connection->display());
    }

    uint32_t pixel(Point at) const
    {
        const Answer answer = connection->call(winekms_control_get_pixels, at.x, at.y, 1, 1);
        return *answer.data.data<uint32_t>() & 0xffffff;
    }

    /// Shows a buffer with these numbers, from a file that has `bytes` by the time that it is read.
    void show(Size size, int stride, int offset, off_t bytes) const
    {
        constexpr int pool_size = 1 << 20;
        const Fd file{memfd_create("test", 0)};
        CHECK(ftruncate(file.get(), pool_size) == 0);
        const Owned<wl_shm_pool, wl_shm_pool_destroy> pool{
            wl_shm_create_pool(connection->shm(), file.get(), pool_size)};
        const Proxy<wl_buffer> buffer{
            wl_shm_pool_create_buffer(pool.get(), offset, size.width, size.height, stride, 1)};
        wl_display_roundtrip(connection->display());
        CHECK(ftruncate(file.get(), bytes) == 0);
        wl_surface_attach(layer.surface(), buffer.get(), 0, 0);
        wl_surface_damage_buffer(layer.surface(), 0, 0, INT32_MAX, INT32_MAX);
        wl_surface_commit(layer.surface());
        error_of([&] { pixel({20, 20}); });
    }

    std::unique_ptr<Connection> connection = Connection::open();
    ClientLayer layer;
    Swapchain swapchain;
};

void expect_dropped(const std::function<void(const TestClient &)> &misbehave)
{
    const RunningServer server;
    const TestClient good{1, {0, 0}, red};
    const TestClient bad{2, {20, 20}, red};
    CHECK(good.pixel({20, 20}) == red);
    misbehave(bad);
    CHECK_ERROR("connection to the winekms server is lost", bad.pixel({}); bad.pixel({}));
    CHECK(good.pixel({20, 20}) == 0 && good.pixel({0, 0}) == red);
}

} // namespace

TEST(a_shrunken_buffer_costs_only_its_client)
{
    expect_dropped([](const TestClient &c) { c.show({8, 8}, 32, 0, 0); });
}

TEST(so_does_a_size_past_the_limit_or_a_stride_that_lies)
{
    expect_dropped([](const TestClient &c) { c.show({16385, 1}, 16385 * 4, 0, 1 << 20); });
    expect_dropped([](const TestClient &c) { c.show({1024, 1024}, 1024, 0, 1 << 20); });
    expect_dropped([](const TestClient &c) { c.show({8, 8}, 32, 1, 1 << 20); });
}

TEST(so_do_wild_numbers_and_bytes_that_are_no_request)
{
    expect_dropped([](const TestClient &c) { c.layer.copy_from_canvas({0, 0, 1, 1}); });
    expect_dropped(
        [](const TestClient &c) { c.connection->send(winekms_seat_pointer_at, INT32_MAX, 0, 0, 0); });
    expect_dropped([](const TestClient &c) {
        winekms_input_destroy(c.connection->send(winekms_desktops_get_input, 0, false));
    });
    expect_dropped([](const TestClient &c) {
        ClientLayer{*c.connection, 2, LayerRole::view}.set_zoom({0, 96});
    });
    expect_dropped([](const TestClient &c) {
        ClientLayer{*c.connection, 2, LayerRole::button}.set_zoom({96, 192});
    });
    expect_dropped([](const TestClient &c) {
        const std::array<uint32_t, 2> nonsense{12345, 8 << 16 | 99};
        CHECK(write(wl_display_get_fd(c.connection->display()), nonsense.data(), sizeof(nonsense)) > 0);
    });
}

TEST(small_changes_need_no_second_buffer_and_are_in_it_when_a_large_one_comes)
{
    const auto mappings = [] {
        std::ifstream maps{"/proc/self/maps"};
        int count = 0;
        for (std::string line; std::getline(maps, line);)
            count += line.find("memfd:winekms") != std::string::npos;
        return count;
    };
    const RunningServer server;
    TestClient client{1, {0, 0}, 0};
    const SharedPixels canvas{{8, 8}};
    client.layer.set_canvas(&canvas, {});
    const auto draw = [&](Rect rect, uint32_t color) {
        for (int y = rect.y; y < rect.bottom(); y++)
            std::fill_n(canvas.row(y) + rect.x, rect.width, color);
        client.swapchain.present_canvas(client.layer, canvas, rect, {});
        client.connection->sync();
    };
    draw({0, 0, 2, 2}, red);
    const int with_one_buffer = mappings();
    canvas.row(0)[0] = 1; // drawn, but not presented
    draw({6, 0, 1, 1}, 2);
    CHECK(mappings() == with_one_buffer && client.pixel({0, 0}) == red && client.pixel({6, 0}) == 2);

    draw({0, 4, 8, 4}, 3);
    CHECK(mappings() == with_one_buffer + 2); // the client's and the server's
    draw({7, 0, 1, 1}, 4);
    draw({0, 4, 8, 4}, 5);
    CHECK(client.pixel({6, 0}) == 2 && client.pixel({7, 0}) == 4 && client.pixel({7, 7}) == 5);

    std::this_thread::sleep_for(std::chrono::milliseconds{1100});
    draw({5, 0, 1, 1}, 6);
    CHECK(mappings() == with_one_buffer && client.pixel({5, 0}) == 6 && client.pixel({7, 7}) == 5);
}

TEST(a_bad_request_is_only_refused)
{
    const RunningServer server;
    const TestClient client{1, {0, 0}, red};
    CHECK_ERROR("limit of 16384", client.connection->call(winekms_control_get_pixels, 0, 0, 99999, 1));
    CHECK_ERROR("has no monitor", client.connection->change({{{.output = "nowhere", .lit = true}}}));
    CHECK_ERROR("restart the server", client.connection->call(winekms_server_hello, "0"));
    CHECK(client.pixel({0, 0}) == red);
}

TEST(a_virtual_desktop_whose_process_ends_as_it_starts_leaves_nothing)
{
    const RunningServer server;
    const TestClient other{1, {0, 0}, red};
    Connection::open()->call(winekms_desktops_size_desktop, 7, 640, 480);
    other.pixel({});
    CHECK(!other.connection->status().has_virtual_desktop && other.connection->status().desktops[0] == 0);
}

TEST(what_a_client_has_set_through_several_objects_ends_with_it)
{
    const RunningServer server;
    const TestClient other{1, {0, 0}, red};
    const Connection &observer = *other.connection;
    const Record before = observer.devices().records.front();
    const auto gamma = [&] {
        return observer.call(winekms_displays_get_gamma, before.connector.c_str()).array<GammaRamp>().at(0);
    };

    auto game = Connection::open();
    GammaRamp black{};
    wl_array ramp{sizeof(black), 0, &black};
    game->call(winekms_displays_set_gamma, before.connector.c_str(), &ramp);
    game->send(winekms_seat_set_cursor, 0);
    game->change({{{.output = before.connector, .bpp = 16}}, Change::Lifetime::client});
    CHECK(gamma() == black && observer.status().cursor_owner == game->client_number());
    CHECK(observer.devices().records.front().current->bpp == 16);

    game.reset();
    observer.sync();
    CHECK(gamma() == linear_gamma() && observer.status().cursor_owner == 0);
    CHECK(observer.devices().records.front().current == before.current);
}

TEST(a_desktop_that_reads_nothing_is_kept_however_much_input_comes)
{
    const RunningServer server;
    const TestClient hung{1, {0, 0}, red};
    const Owned<winekms_input, winekms_input_destroy> desktop{
        hung.connection->send(winekms_desktops_get_input, 32, false)};
    hung.connection->flush();
    const TestClient typist{2, {20, 20}, red};
    for (int i = 0; i < 20; i++) {
        winekms_reply_destroy(
            typist.connection->send(winekms_seat_inject, 0, std::string(1000, 'x').c_str(), 0, 0, 0));
        CHECK(typist.pixel({0, 0}) == red);
    }
}

TEST(the_pointer_moves_on_while_the_desktop_holds_keys_back_but_not_past_a_click)
{
    const RunningServer server;
    const auto wine = Connection::open();
    const Owned<winekms_input, winekms_input_destroy> desktop{
        wine->send(winekms_desktops_get_input, 32, false)};
    int motions = 0;
    const auto answer_all_but_keys = [](const void *, void *proxy, uint32_t, const wl_message *event,
                                        wl_argument *) {
        const std::string_view name = event->name;
        *static_cast<int *>(wl_proxy_get_user_data(static_cast<wl_proxy *>(proxy))) += name == "motion";
        if (name != "key")
            winekms_input_handled(static_cast<winekms_input *>(proxy));
        return 0;
    };
    wl_proxy_add_dispatcher(reinterpret_cast<wl_proxy *>(desktop.get()), answer_all_but_keys, nullptr,
                            &motions);
    const auto inject = [&](winekms_seat_action action, const std::string &text) {
        winekms_reply_destroy(wine->send(winekms_seat_inject, action, text.c_str(), 1, 1, 0));
        wl_display_roundtrip(wine->display());
    };

    inject(WINEKMS_SEAT_ACTION_TYPE, std::string(50, 'x'));
    for (int i = 0; i < 100; i++)
        inject(WINEKMS_SEAT_ACTION_NUDGE, "");
    CHECK(motions == 100);
    inject(WINEKMS_SEAT_ACTION_CLICK, "left");
    inject(WINEKMS_SEAT_ACTION_NUDGE, "");
    CHECK(motions == 100);
}
