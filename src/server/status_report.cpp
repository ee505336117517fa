// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/status_report.hpp"

#include "base/refusals.hpp"

#include <nlohmann/json.hpp>

namespace winekms {

std::string status_as_json(const Backend &backend, Graphics &graphics, const Compositor &compositor)
{
    using Json = nlohmann::ordered_json;
    const auto or_null = [](const std::string &text) { return text.empty() ? Json{} : Json(text); };
    const RenderNode *node = graphics.node();
    Json report;
    report["backend"] = backend.name();
    report["renderer"] = graphics.name();
    report["gpu"] = or_null(graphics.gpu());
    report["render_node"] = or_null(node ? node->path : "");
    report["why"] = or_null(graphics.why());
    report["explicit_sync"] = node && node->has_explicit_sync;

    Json &monitors = report["monitors"] = Json::array();
    for (const auto &[connector, status] : compositor.monitors()) {
        Json &monitor = monitors.emplace_back();
        monitor["connector"] = connector;
        monitor["path"] = status.path;
        monitor["why"] = or_null(status.why);
        monitor["frames"] = status.frames;
        monitor["missed"] = status.missed;
        monitor["read_back"] = status.read_back;
        monitor["overlays"] = status.overlays;
        monitor["cursor_plane"] = status.cursor_on_plane;
        monitor["gamma_table"] = status.gamma_in_table;
        monitor["vrr"] = status.head.vrr;
        monitor["tearing"] = status.head.tearing;
        monitor["canvas"] = status.head.canvas;
        monitor["asleep"] = status.asleep;
    }
    Json &refused = report["refusals"] = Json::array();
    for (const Refusal &refusal : refusals()) {
        Json &entry = refused.emplace_back();
        entry["what"] = refusal.text;
        entry["count"] = refusal.count;
    }
    return report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace winekms
