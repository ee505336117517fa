// SPDX-License-Identifier: LGPL-2.1-or-later

#include "client/server_status.hpp"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace winekms {

ServerStatus ServerStatus::parse(std::string_view json)
{
    using Json = nlohmann::ordered_json;
    const auto text = [](const Json &value) { return value.is_null() ? "" : value.get<std::string>(); };
    const Json all = Json::parse(std::string{json});
    ServerStatus status{text(all["backend"]),     text(all["renderer"]), text(all["gpu"]),
                        text(all["render_node"]), text(all["why"]),      all["explicit_sync"]};
    for (const Json &m : all["monitors"])
        status.monitors.push_back({text(m["connector"]), text(m["path"]), text(m["why"]), text(m["canvas"]),
                                   m["frames"], m["missed"], m["read_back"], m["overlays"], m["cursor_plane"],
                                   m["gamma_table"], m["vrr"], m["tearing"], m["asleep"]});
    for (const Json &refusal : all["refusals"])
        status.refusals.push_back(
            fmt::format("{} ({}x)", text(refusal["what"]), refusal["count"].get<uint64_t>()));
    return status;
}

std::string ServerStatus::as_text() const
{
    std::string text;
    const auto line = [&](std::string_view label, const std::string &value) {
        if (!value.empty())
            text += fmt::format("{:<13} {}\n", label, value);
    };
    line("back end", backend);
    line("renderer", renderer);
    line("GPU", gpu.empty() ? "none"
                            : fmt::format("{}{}{}", gpu, render_node.empty() ? "" : ", " + render_node,
                                          explicit_sync ? ", with explicit synchronisation" : ""));
    line("because", why);
    for (const Monitor &monitor : monitors) {
        std::vector<std::string> in_use;
        for (const auto &[is_used, name] : {std::pair{monitor.cursor_plane, "cursor plane"},
                                            {monitor.gamma_table, "gamma table"},
                                            {monitor.vrr, "variable refresh"},
                                            {monitor.tearing, "tearing"}}) {
            if (is_used)
                in_use.emplace_back(name);
        }
        if (monitor.overlays)
            in_use.push_back(fmt::format("{} overlay{}", monitor.overlays, monitor.overlays == 1 ? "" : "s"));
        text += "\n" + monitor.connector + (monitor.asleep ? " (asleep)\n" : "\n");
        line("    path", monitor.path == "plane" ? "a plane shows the program's own buffer"
                                                 : monitor.path + ", into " + monitor.canvas);
        line("    no plane", monitor.why);
        line("    in use", fmt::format("{}", fmt::join(in_use, ", ")));
        line("    frames", fmt::format("{}, of which {} missed and {} read back", monitor.frames,
                                       monitor.missed, monitor.read_back));
    }
    if (!refusals.empty())
        text += fmt::format("\nThe kernel has refused:\n    {}\n", fmt::join(refusals, "\n    "));
    return text;
}

} // namespace winekms
