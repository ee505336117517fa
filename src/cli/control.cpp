// The commands that act on a running server: set, plug, unplug, screenshot, input and status.

#include "base/error.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/png.hpp"
#include "cli/status.hpp"
#include "client/connection.hpp"
#include "devices/records.hpp"
#include "topology/made_up.hpp"
#include "topology/mode_words.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

/// One message holds 4096 bytes.
constexpr size_t longest_text = 2000;

std::unique_ptr<Connection> require_server()
{
    auto server = Connection::open();
    if (!server)
        throw Error(fmt::format(
            "no server is running here: use this command inside `winekms exec`, or set {}", socket_variable));
    return server;
}

void check_length(const std::string &text)
{
    if (text.size() > longest_text)
        throw InputError(fmt::format("'{}...' is too long", text.substr(0, 20)));
}

Point parse_point(std::string_view text)
{
    const size_t comma = std::min(text.find(','), text.size());
    const auto x = to_number<int32_t>(trim(text.substr(0, comma)));
    const auto y = to_number<int32_t>(trim(text.substr(std::min(comma + 1, text.size()))));
    if (!x || !y)
        throw InputError(fmt::format("'{}' is not a position; write it as X,Y", text));
    return {*x, *y};
}

std::string connector_of(const Connection &server, const std::string &device)
{
    const Records records = server.devices().records;
    const Record &record = find_record(records, device);
    if (record.connector.empty())
        throw InputError(fmt::format("{} has no connector", device));
    return record.connector;
}

/// A name that is no device yet may be a new connector.
std::string socket_of(const Connection &server, const std::string &name)
{
    check_length(name);
    return lower_case(name).find("display") == std::string::npos ? name : connector_of(server, name);
}

void inject(const Connection &server, winekms_server_action action, const std::string &text, Point point = {})
{
    check_length(text);
    server.call(
        [&](winekms_server *s) { return winekms_server_inject(s, action, text.c_str(), point.x, point.y); });
}

} // namespace

void set_display(const SetOptions &options)
{
    const auto mode = options.mode ? std::optional{parse_mode_spec(*options.mode)} : std::nullopt;
    Request request{
        .lit = !options.off,
        .size = mode ? std::optional{mode->size} : std::nullopt,
        .rate = mode ? mode->rate : std::nullopt,
        .interlaced = mode && mode->interlaced,
        .position = options.position ? std::optional{parse_point(*options.position)} : std::nullopt,
        .rotation = options.rotate,
        .primary = options.primary,
    };
    const bool changes_more = mode || options.position || options.rotate || options.primary;
    if (!changes_more && !options.on && !options.off && !options.power)
        throw InputError(
            "nothing to set: give --mode, --position, --rotate, --primary, --power, --on or --off");
    if (options.off && (changes_more || options.on || options.power))
        throw InputError("--off goes with no other change");

    const auto server = require_server();
    request.output = connector_of(*server, options.device);
    if (changes_more || options.on || options.off)
        server->change({{request}});
    if (options.power)
        server->call([&](winekms_server *s) {
            return winekms_server_set_power(s, request.output.c_str(), options.power == "on");
        });
}

void plug(const std::string &connector, const std::string &spec)
{
    const std::vector<Connector> monitors = made_up_monitors(spec);
    if (monitors.size() > 1)
        warn("{0} has {1} monitors, and the first is plugged in; '{0}#2' names the second", spec,
             monitors.size());
    const Bytes &edid = monitors.front().edid;
    const Fd file = sealed_file({reinterpret_cast<const char *>(edid.data()), edid.size()});
    const auto server = require_server();
    const std::string socket = socket_of(*server, connector);
    server->call([&](winekms_server *s) {
        return winekms_server_plug(s, socket.c_str(), edid.empty() ? spec.c_str() : nullptr, file.get());
    });
}

void unplug(const std::string &connector)
{
    const auto server = require_server();
    const std::string socket = socket_of(*server, connector);
    server->call([&](winekms_server *s) { return winekms_server_unplug(s, socket.c_str()); });
}

void screenshot(const std::optional<std::string> &device, const std::filesystem::path &file)
{
    const auto server = require_server();
    const std::string output = device ? connector_of(*server, *device) : "";
    const Answer image = server->call(
        [&](winekms_server *s) { return winekms_server_screenshot(s, device ? output.c_str() : nullptr); });
    write_png(file, image.data.data<uint32_t>(), image.size);
}

void print_status(bool json)
{
    const Answer status = require_server()->call(winekms_server_get_status);
    fmt::print("{}",
               json ? std::string{status.data.view()} : ServerStatus::parse(status.data.view()).as_text());
}

void send_input(const Arguments &words)
{
    enum class Takes { text, point };
    struct Verb {
        std::string_view name;
        winekms_server_action action;
        Takes takes;
        std::string_view usage;
    };
    constexpr std::array<Verb, 8> verbs{{
        {"type", WINEKMS_SERVER_ACTION_TYPE, Takes::text, "TEXT"},
        {"key", WINEKMS_SERVER_ACTION_KEY, Takes::text, "KEYS, such as ctrl+s"},
        {"move", WINEKMS_SERVER_ACTION_MOVE, Takes::point, "X,Y"},
        {"click", WINEKMS_SERVER_ACTION_CLICK, Takes::text, ""},
        {"down", WINEKMS_SERVER_ACTION_DOWN, Takes::text, "a button or key"},
        {"up", WINEKMS_SERVER_ACTION_UP, Takes::text, "a button or key"},
        {"scroll", WINEKMS_SERVER_ACTION_SCROLL, Takes::point, "DX,DY in notches"},
        {"nudge", WINEKMS_SERVER_ACTION_NUDGE, Takes::point, "DX,DY"},
    }};
    const Verb *verb = words.empty() ? nullptr : find_by(verbs, &Verb::name, words[0]);
    if (!verb)
        throw InputError("input takes type, key, move, click, down, up, scroll or nudge");
    const auto first = words.begin() + (words.size() > 2 && words[1] == "--" ? 2 : 1);
    if (first == words.end() && !verb->usage.empty())
        throw InputError(fmt::format("input {} needs {}", verb->name, verb->usage));
    const std::string text =
        first == words.end() ? "left" : fmt::format("{}", fmt::join(first, words.end(), " "));

    if (verb->takes == Takes::point) {
        const Point point = parse_point(text);
        return inject(*require_server(), verb->action, "", point);
    }
    const auto server = require_server();
    if (verb->action != WINEKMS_SERVER_ACTION_TYPE)
        return inject(*server, verb->action, text);
    const std::u32string characters = to_utf32(text);
    for (size_t at = 0; at < characters.size(); at += longest_text / 4)
        inject(*server, verb->action, to_utf8(characters.substr(at, longest_text / 4)));
}

} // namespace winekms
