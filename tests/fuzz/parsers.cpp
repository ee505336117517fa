// libFuzzer targets for what winekms reads from users. WINEKMS_FUZZ names one. Whatever parses is then used,
// and only an InputError may come of it.

#include "base/error.hpp"
#include "base/file.hpp"
#include "devices/chain.hpp"
#include "devices/records.hpp"
#include "layout/viewport.hpp"
#include "topology/edid.hpp"
#include "topology/made_up.hpp"
#include "topology/topology_file.hpp"

using namespace winekms;

namespace {

void use(const Topology &topology, const Config &config = {})
{
    const Displays displays = initial_displays(topology, config);
    const Chain chain{make_records(displays, config)};
    for (const Screen &screen : displays.current.layout.screens)
        Viewport{screen}.touch({0.5, 0.5});
}

void use_monitor(const Connector &monitor)
{
    Topology topology = made_up_topology({"640x480"});
    plug_monitor(topology, "Virtual-2", monitor);
    use(topology);
}

void topology_file(std::string_view text)
{
    const Topology topology = parse_topology(text);
    use(topology);
    try {
        parse_topology(write_topology(topology));
    } catch (const InputError &error) {
        throw std::logic_error(std::string{"a dump does not replay: "} + error.what());
    }
}

/// With its checksums mended too, or few inputs would get past them.
void edid_file(std::string_view text)
{
    Bytes edid = decode_edid_file(text);
    identify_edid(edid);
    for (size_t block = 0; text.size() % 2 == 0 && block + 128 <= edid.size(); block += 128) {
        edid[block + 127] = 0;
        for (size_t i = 0; i < 127; i++)
            edid[block + 127] -= edid[block + i];
    }
    use_monitor(monitor_from_edid(edid));
}

const std::map<std::string, void (*)(std::string_view)> targets{
    {"topology", topology_file},
    {"edid", edid_file},
    {"spec", [](std::string_view text) { use_monitor(monitor_from_mode(parse_mode_spec(text))); }},
    {"modeline",
     [](std::string_view text) {
         use(made_up_topology({"640x480"}),
             {.monitors = {{.name = "Virtual-1", .modelines = {parse_modeline(text)}}}});
     }},
    {"config",
     [](std::string_view text) {
         use(made_up_topology({"640x480", "800x600"}), parse_config(text));
     }},
};

} // namespace

/// libdisplay-info 0.2 leaks part of an extension block that it gives up on.
extern "C" const char *__lsan_default_suppressions() // NOLINT(bugprone-reserved-identifier)
{
    return "leak:_di_edid_cta_parse\nleak:_di_displayid_parse";
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const auto target = targets.at(environment("WINEKMS_FUZZ"));
    try {
        target({reinterpret_cast<const char *>(data), size});
    } catch (const InputError &) {
        return 0;
    }
    return 0;
}
