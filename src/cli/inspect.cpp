// The commands that only look: list, modes and dump.

#include "base/error.hpp"
#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/listing.hpp"
#include "client/connection.hpp"
#include "devices/records.hpp"
#include "scan/scan.hpp"
#include "topology/topology_file.hpp"

namespace winekms {
namespace {

std::unique_ptr<Connection> running_server(const Options &options)
{
    options.check();
    auto server = Connection::open();
    if (server && !options.is_default())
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
    if (const auto server = running_server(options))
        return server->devices().records;
    const Config config = load_config(options.config);
    const Displays displays = initial_displays(hardware(options), config);
    for (const std::string &warning : displays.current.warnings)
        warn("{}", warning);
    return make_records(displays, config, std::vector<MirrorState>(options.vnc.size()));
}

void print(std::string_view text)
{
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw_errno("cannot write the result");
}

} // namespace

void list_devices(const Options &options, bool json, bool all)
{
    const Chain chain{records(options)};
    print(json ? devices_as_json(chain, all) : devices_as_text(chain, all));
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
    if (const auto server = running_server(options))
        print(server->call(winekms_server_get_topology).data.view());
    else
        print(write_topology(hardware(options)));
}

} // namespace winekms
