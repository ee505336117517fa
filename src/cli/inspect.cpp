// SPDX-License-Identifier: LGPL-2.1-or-later

// The commands that only look: list, modes and dump.

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/layout_picture.hpp"
#include "cli/output.hpp"
#include "cli/running_server.hpp"
#include "devices/listing.hpp"
#include "devices/records.hpp"
#include "scan/scan.hpp"
#include "topology/topology_file.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

namespace winekms {
namespace {

std::unique_ptr<Connection> running_server(const Options &options)
{
    options.check();
    if (options.is_default()) {
        const auto socket = find_socket();
        return socket ? Connection::open(*socket) : nullptr;
    }
    auto server = Connection::open();
    if (server)
        say("the running server answers, and the options have no effect; unset {} to use them",
            socket_variable);
    return server;
}

Topology hardware(const Options &options)
{
    const bool real =
        options.backend == "kms" || (options.backend == "auto" && !options.has_made_up_hardware());
    Topology topology = real ? scan_topology() : options.load_hardware();
    if (real && topology.gpus.empty())
        say("this machine has no GPU that can be read; try --monitor 1920x1080");
    return topology;
}

Records records(const Options &options)
{
    if (const auto server = running_server(options)) {
        Records all = server->devices().records;
        for (Record &record : all)
            record.dpi = record.dpi.value_or(server->status().prefix_dpi);
        return all;
    }
    const Config config = load_config(options.config);
    const Displays displays = initial_displays(hardware(options), config);
    for (const std::string &warning : displays.current.warnings)
        warn("{}", warning);
    note_unused_tables(displays, config);
    return make_records(displays, config, std::vector<VncOutputState>(options.vnc.size()));
}

int terminal_width()
{
    winsize size{};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    return to_number<uint16_t>(environment("COLUMNS")).value_or(size.ws_col ? size.ws_col : 80);
}

} // namespace

void list_devices(const Options &options, bool json, bool all)
{
    const Chain chain{records(options)};
    print(json ? devices_as_json(chain, all) : devices_as_text(chain, all));
}

void draw_devices(const Options &options)
{
    print(layout_picture(records(options), terminal_width()));
}

void list_modes(const Options &options, const std::string &device)
{
    const Records all = records(options);
    const Record &record = find_record(all, device);
    if (record.modes.empty())
        say("{} has no monitor, and so no modes", device);
    print(modes_as_text(record));
}

void dump_topology(const Options &options)
{
    const auto server = running_server(options);
    if (server && environment(socket_variable).empty())
        say("this is what the running server has; `winekms dump --backend kms` scans the machine");
    if (server)
        print(server->call(winekms_control_get_topology).data.view());
    else
        print(write_topology(hardware(options)));
}

} // namespace winekms
