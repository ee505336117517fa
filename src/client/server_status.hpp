// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string>
#include <vector>

namespace winekms {

/// The server's status, read from its JSON. A null in the JSON becomes an empty string.
struct ServerStatus {
    struct Monitor {
        std::string connector, path, why, canvas;
        uint64_t frames, missed, read_back, overlays;
        bool cursor_plane, gamma_table, vrr, tearing, asleep;
    };

    std::string backend, renderer, gpu, render_node, why;
    bool explicit_sync = false;
    std::vector<Monitor> monitors;
    std::vector<std::string> refusals;

    static ServerStatus parse(std::string_view json);
    std::string as_text() const;
};

} // namespace winekms
