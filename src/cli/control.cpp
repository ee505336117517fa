// SPDX-License-Identifier: LGPL-2.1-or-later

// The commands that act on a running server's monitors: set, plug, unplug, screenshot and status.

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "base/png.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/running_server.hpp"
#include "cli/words.hpp"
#include "client/server_status.hpp"
#include "devices/records.hpp"
#include "driver_policy/dpi_map.hpp"
#include "script/waits.hpp"
#include "topology/made_up.hpp"
#include "topology/mode_words.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace winekms {
namespace {

std::string connector_of(const Connection &server, const std::string &device)
{
    const Records records = server.devices().records;
    const Record &record = find_record(records, device);
    if (record.connector.empty())
        throw InputError(fmt::format("{} has no connector", device));
    return record.connector;
}

/// A name that matches no device yet may be that of a new connector.
std::string socket_of(const Connection &server, const std::string &name)
{
    check_length(name);
    const bool is_display = lower_case(name).find("display") != std::string::npos;
    return !is_display && records_named(server.devices().records, name).empty() ? name
                                                                                : connector_of(server, name);
}

/// `modes` prints a size before rotation, and `list` after it. The second reading is taken where the first is
/// no mode.
Size before_rotation(Size size, const Record &record, int rotation)
{
    const auto is_listed = [&](Size each) { return find_by(record.modes, &ListedMode::size, each); };
    return !is_listed(size) && is_listed(size.rotated(rotation)) ? size.rotated(rotation) : size;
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
        .rotation = options.rotate
                        ? std::optional{located("--rotate", [&] { return parse_rotation(*options.rotate); })}
                        : std::nullopt,
        .primary = options.primary,
    };
    const bool changes_more = mode || options.position || options.rotate || options.primary;
    const int dpi = options.dpi.value_or("auto") == "auto"
                        ? 0
                        : located("--dpi", [&] { return parse_dpi(*options.dpi); });
    if (!changes_more && !options.on && !options.off && !options.power && !options.dpi)
        throw InputError(
            "nothing to set: give --mode, --position, --rotate, --primary, --dpi, --power, --on or --off");
    if (options.off && (changes_more || options.on || options.power || options.dpi))
        throw InputError("--off goes with no other change");

    const auto server = require_server_in_turn();
    request.output = connector_of(*server, options.device);
    if (mode) {
        const Records records = server->devices().records;
        const Record &record = find_record(records, request.output);
        request.size = before_rotation(mode->size, record, request.rotation.value_or(record.rotation));
    }
    if (changes_more || options.on || options.off)
        server->change({{request}});
    if (options.dpi)
        server->call(winekms_displays_set_dpi, request.output.c_str(), dpi);
    if (const int prefix_dpi = server->status().prefix_dpi; dpi && dpi < prefix_dpi)
        warn("{}", low_dpi_warning(request.output, dpi, prefix_dpi));
    if (options.power)
        server->call(winekms_displays_set_power, request.output.c_str(), options.power == "on");
}

void plug(const std::string &connector, const std::string &spec)
{
    const std::vector<Connector> monitors = made_up_monitors(spec);
    if (monitors.size() > 1)
        warn("{0} has {1} monitors, and the first is plugged in; '{0}#2' names the second", spec,
             monitors.size());
    const std::string mode = spec.substr(0, dpi_mark(spec));
    const Bytes &edid = monitors.front().edid;
    const Fd file = sealed_file({reinterpret_cast<const char *>(edid.data()), edid.size()});
    const auto server = require_server_in_turn();
    const std::string socket = socket_of(*server, connector);
    server->call(winekms_control_plug, socket.c_str(), edid.empty() ? mode.c_str() : nullptr, file.get(),
                 monitors.front().dpi.value_or(0));
}

void unplug(const std::string &connector)
{
    const auto server = require_server_in_turn();
    const std::string socket = socket_of(*server, connector);
    server->call(winekms_control_unplug, socket.c_str());
}

void screenshot(const ScreenshotOptions &options)
{
    const bool is_printed = options.file == "-";
    if (is_printed && isatty(STDOUT_FILENO))
        throw InputError("a terminal cannot show a PNG; redirect standard output, or name a file");
    const auto take = [&] {
        if (options.window) {
            const Observer observer{require_server_in_turn()};
            return observer.screenshot(observer.window(*options.window).id, !options.no_cursor);
        }
        const auto server = require_server_in_turn();
        const std::string output = options.device ? connector_of(*server, *options.device) : "";
        return server->call(winekms_control_screenshot, options.device ? output.c_str() : nullptr,
                            !options.no_cursor);
    };
    const Answer image = take();
    if (is_printed)
        print(encode_png(image.data.data<uint32_t>(), image.size));
    else
        write_png(options.file, image.data.data<uint32_t>(), image.size);
}

void print_status(bool json)
{
    const Answer status = require_server()->call(winekms_control_get_status);
    print(json ? std::string{status.data.view()} : ServerStatus::parse(status.data.view()).as_text());
}

} // namespace winekms
