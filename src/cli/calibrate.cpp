// SPDX-License-Identifier: LGPL-2.1-or-later

// The `calibrate` command.

#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/running_server.hpp"
#include "client/client_layer.hpp"
#include "client/swapchain.hpp"
#include "devices/records.hpp"
#include "input/calibration.hpp"
#include "script/waits.hpp"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace winekms {
namespace {

/// In eighths of the monitor's width and height.
constexpr std::array<Point, 5> targets{{{1, 1}, {7, 1}, {7, 7}, {1, 7}, {4, 4}}};

/// Covers a monitor, above all of Wine's windows.
class TargetScreen {
public:
    TargetScreen(const Connection &server, const Rect &rect)
        : rect_(rect), layer_(server, 0, LayerRole::window), swapchain_(server, layer_.surface())
    {
        layer_.place(rect);
    }

    /// Shows a red cross on grey, and returns its position on the desktop.
    Point show(Point eighths)
    {
        const Point centre{rect_.width * eighths.x / 8, rect_.height * eighths.y / 8};
        const int arm = std::max(std::min(rect_.width, rect_.height) / 24, 4);
        const int half = arm / 16;
        std::vector<uint32_t> pixels(rect_.size().area(), 0xc0c0c0);
        for (const Size reach : {Size{arm, half}, Size{half, arm}}) {
            const Rect bar = Rect::between(centre.x - reach.width, centre.y - reach.height,
                                           centre.x + reach.width + 1, centre.y + reach.height + 1) &
                             Rect::of(rect_.size());
            for (ptrdiff_t y = bar.y; y < bar.bottom(); y++)
                std::fill_n(&pixels[y * rect_.width + bar.x], bar.width, 0xff0000);
        }
        swapchain_.present(pixels.data(), rect_.size(), Rect::of(rect_.size()), {});
        return rect_.origin() + centre;
    }

private:
    Rect rect_;
    ClientLayer layer_;
    Swapchain swapchain_;
};

/// Whether `tap` counts as the next tap: it is from the same device, and is not a bounce of `before`.
bool follows(const Tap &tap, const Tap &before)
{
    return tap.device_name == before.device_name && tap.device_path == before.device_path &&
           std::hypot(tap.given.x - before.given.x, tap.given.y - before.given.y) > 0.02;
}

/// A JSON string is also a valid TOML string.
std::string in_quotes(const std::string &text)
{
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

} // namespace

void calibrate(const std::string &device, double timeout)
{
    const auto server = require_server(Timeout{timeout}.deadline());
    const Records records = server->devices().records;
    const Record &record = find_record(records, device);
    if (!record.current || record.connector.empty())
        throw InputError(device + " is no lit monitor");
    server->call(winekms_displays_set_power, record.connector.c_str(), true);
    const Proxy<winekms_calibration> calibration{
        server->send(winekms_seat_get_calibration, record.connector.c_str())};

    say("touch the middle of each of the {} crosses on {}", targets.size(), record.connector);
    TargetScreen screen{*server, record.current->rect};
    std::vector<Tap> taps;
    try {
        while (taps.size() < targets.size()) {
            const Point target = screen.show(targets[taps.size()]);
            const Answer answer =
                server->call_on(calibration.get(), winekms_calibration_take_tap, target.x, target.y);
            const Tap tap = unpack_tap(answer.data.view());
            if (taps.empty() || follows(tap, taps.back()))
                taps.push_back(tap);
        }
    } catch (const TimedOut &) {
        throw TimedOut(fmt::format("only {} of {} touches came in {} seconds, so nothing has changed",
                                   taps.size(), targets.size(), timeout));
    }

    Affine matrix = fit_calibration(taps);
    wl_array array{sizeof(matrix.m), 0, matrix.m.data()};
    server->call_on(calibration.get(), winekms_calibration_apply, &array);
    say("this holds until winekms ends; to keep it, put these lines into the config");
    const Tap &tap = taps.front();
    print(fmt::format("[monitor.{}]\ntouch = {}\ncalibration = [{:.5f}]\n", in_quotes(record.connector),
                      in_quotes(tap.device_path.empty() ? tap.device_name : tap.device_path),
                      fmt::join(matrix.m, ", ")));
}

} // namespace winekms
