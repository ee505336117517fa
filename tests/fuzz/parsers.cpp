// SPDX-License-Identifier: LGPL-2.1-or-later

// libFuzzer targets for what winekms reads from users. WINEKMS_FUZZ names one. Whatever parses is then used,
// and only an InputError may come of it.

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "devices/chain.hpp"
#include "devices/records.hpp"
#include "driver_policy/clip_formats.hpp"
#include "driver_policy/dib.hpp"
#include "layout/monitor_tables.hpp"
#include "layout/viewport.hpp"
#include "topology/edid.hpp"
#include "topology/edid_file.hpp"
#include "topology/made_up.hpp"
#include "topology/mode_words.hpp"
#include "topology/modeline.hpp"
#include "topology/topology_file.hpp"

using namespace winekms;

namespace {

void use(const Topology &topology, const Config &config = {})
{
    const Displays displays = initial_displays(topology, config);
    const Chain chain{make_records(displays, config)};
    MonitorTables{config, topology}.note_on_unused(displays.outputs);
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
void binary_edid(std::string_view text)
{
    Bytes edid{text.begin(), text.end()};
    check_edid_limit(edid);
    identify_edid(edid);
    for (size_t block = 0; text.size() % 2 == 0 && block + 128 <= edid.size(); block += 128) {
        edid[block + 127] = 0;
        for (size_t i = 0; i < 127; i++)
            edid[block + 127] -= edid[block + i];
    }
    use_monitor(monitor_from_edid(edid));
    edid_faults(edid);
}

void edid_file(std::string_view text)
{
    for (const Bytes &edid : decode_edid_file(text).edids)
        edid_modes(edid);
}

/// What a user may call a rotation, or a monitor that has an EDID.
void word(std::string_view text)
{
    static const Records records = [] {
        Topology topology = made_up_topology({"640x480", "640x480"});
        Bytes &edid = topology.gpus[0].connectors[0].edid = {edid_header.begin(), edid_header.end()};
        edid.resize(edid_block_size, 'A');
        std::copy_n("\0\0\0\xfc\0TV\n", 8, &edid[54]);
        return make_records(initial_displays(topology, {}), {});
    }();
    records_named(records, text);
    looks_like_mode_spec(text);
    if (const int degrees = parse_rotation(text); degrees < 0 || degrees > 270 || degrees % 90)
        throw std::logic_error("a rotation is no quarter turn");
}

/// What a program or the desktop may put on the clipboard.
void clipboard_contents(std::string_view bytes)
{
    text_for_windows(text_from_windows(bytes));
    file_drop(paths_in_file_drop(bytes, to_utf16));
    if (const auto paths = paths_in_uri_list(bytes); paths_in_uri_list(uri_list(paths)) != paths)
        throw std::logic_error("a list of files does not come back as it went");
    const Bitmap bitmap =
        pixels_in_dib(dib_in_bmp(bytes.starts_with("BM") ? std::string{bytes} : bmp_of_dib(bytes)));
    if (pixels_in_dib(dib_of(bitmap)).values != bitmap.values)
        throw std::logic_error("a bitmap does not come back as it went");
}

const std::map<std::string, void (*)(std::string_view)> targets{
    {"topology", topology_file},
    {"edid", binary_edid},
    {"edid-text", edid_file},
    {"word", word},
    {"clipboard", clipboard_contents},
    {"spec", [](std::string_view text) { use_monitor(monitor_from_mode(parse_mode_spec(text))); }},
    {"modeline",
     [](std::string_view text) {
         use(made_up_topology({"640x480"}),
             {.monitors = {{.name = "Virtual-1", .modelines = parse_modelines(text)}}});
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
