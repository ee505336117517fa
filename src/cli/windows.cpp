// SPDX-License-Identifier: LGPL-2.1-or-later

// The commands that look at programs' windows and handle them: windows, window, pixel and pointer.

#include "base/lookup.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/running_server.hpp"
#include "cli/words.hpp"
#include "script/order.hpp"
#include "script/titles.hpp"
#include "script/window_actions.hpp"
#include "topology/mode_words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace winekms {
namespace {

using Json = nlohmann::ordered_json;

Json rect_as_json(const Rect &rect)
{
    return {{"x", rect.x}, {"y", rect.y}, {"width", rect.width}, {"height", rect.height}};
}

std::string windows_as_json(const WindowList &windows, const Activity &activity)
{
    Json list = Json::array();
    for (const WindowInfo &window : windows) {
        const auto own = std::ranges::find_if(activity.layers, [&](const LayerActivity &layer) {
            return layer.window == window.id && !layer.is_view;
        });
        Json json{{"title", window.title}};
        json.update(rect_as_json(window.rect));
        json.update({{"foreground", window.foreground},
                     {"minimized", window.minimized},
                     {"maximized", window.maximized},
                     {"enabled", window.enabled},
                     {"client", rect_as_json(window.client)},
                     {"id", window_id_text(window.id)},
                     {"class", window.class_name},
                     {"pid", own == activity.layers.end() ? Json{} : Json(own->process)}});
        list.push_back(std::move(json));
    }
    return Json{{"windows", list}}.dump(2) + "\n";
}

std::string windows_as_text(const WindowList &windows)
{
    std::string text;
    for (const WindowInfo &window : windows) {
        const std::string_view state = window.minimized ? "minimized" : window.foreground ? "foreground" : "";
        text += fmt::format("{:<9} {:<10} {:<14} {:<10}  {}\n", window_id_text(window.id),
                            fmt::format("{}x{}", window.rect.width, window.rect.height),
                            fmt::format("at {},{}", window.rect.x, window.rect.y), state,
                            printable(window.title.empty() ? "(" + window.class_name + ")" : window.title));
    }
    return text;
}

struct WindowVerb {
    std::string_view name;
    WindowAction action;
    std::string_view operand;
};

constexpr std::array<WindowVerb, 7> window_verbs{{
    {"activate", WindowAction::activate},
    {"close", WindowAction::close},
    {"minimize", WindowAction::minimize},
    {"maximize", WindowAction::maximize},
    {"restore", WindowAction::restore},
    {"move", WindowAction::place, "X,Y"},
    {"resize", WindowAction::place, "WxH"},
}};

} // namespace

void list_windows(bool json)
{
    const Observer observer{require_server_in_turn()};
    const WindowList windows = observer.windows();
    print(json ? windows_as_json(windows, observer.activity()) : windows_as_text(windows));
}

void handle_window(const ScriptOptions &options)
{
    const WindowVerb *verb = find_by(window_verbs, &WindowVerb::name, options.verb);
    if (!verb)
        throw InputError("window takes activate, close, minimize, maximize, restore, move or resize");
    if (options.subject.empty() || options.value.empty() != verb->operand.empty())
        throw InputError(
            fmt::format("window {} needs TITLE {}", verb->name,
                        verb->operand.empty() ? "alone, in quotes if it has spaces" : verb->operand));
    const bool places = verb->action == WindowAction::place;
    const Size size = verb->name == "resize" ? parse_size(options.value) : Size{};
    const Point corner = verb->name == "move" ? parse_point(options.value) : Point{};
    // Win32's messages carry a window's place in 16 bits.
    if (std::min(corner.x, corner.y) < INT16_MIN || std::max(corner.x, corner.y) > INT16_MAX)
        throw InputError(fmt::format("window move takes numbers from {} to {}", INT16_MIN, INT16_MAX));

    const Timeout timeout{options.timeout};
    Observer observer{require_server(timeout.deadline())};
    catch_up(observer.server(), options.timeout);
    WindowInfo window = observer.window(options.subject);
    if (!window.enabled && !places && verb->action != WindowAction::activate)
        throw InputError(fmt::format("the window {} is disabled, as under a dialog; close that first",
                                     window_label(window)));
    // A minimised window may come back as a maximised one.
    for (int tries = 0; places && (window.minimized || window.maximized) && tries < 2; tries++) {
        carry_out(observer, window, WindowAction::restore, {}, timeout);
        window = observer.window(window_id_text(window.id));
    }
    const Rect rect =
        size.empty() ? Rect::at(corner, window.rect.size()) : Rect::at(window.rect.origin(), size);
    try {
        carry_out(observer, window, verb->action, rect, timeout);
    } catch (const ServerGone &) {
        // `winekms run` ends with its last window.
        if (verb->action != WindowAction::close)
            throw;
    }
}

void print_pixel(const ScriptOptions &options)
{
    Point point = parse_point(options.subject);
    const Observer observer{require_server_in_turn()};
    if (options.window)
        point = point + observer.window(*options.window).rect.origin();
    const auto colour = observer.pixel(point);
    if (!colour)
        throw InputError(fmt::format("{},{} is on no monitor", point.x, point.y));
    print(fmt::format("#{:06x}\n", *colour));
}

void print_pointer()
{
    const Point pointer = Observer{require_server()}.activity().pointer;
    print(fmt::format("{},{}\n", pointer.x, pointer.y));
}

} // namespace winekms
