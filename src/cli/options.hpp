// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

#include <filesystem>

namespace winekms {

/// What the commands that start or stand in for a server have in common.
struct Options {
    std::string backend = "auto";
    std::string renderer = "auto";
    std::vector<std::string> monitors;
    std::filesystem::path topology;
    std::filesystem::path config;
    std::vector<std::string> vnc;
    bool fullscreen = false;

    /// Whether the user named monitors that are not this machine's.
    bool has_made_up_hardware() const { return !monitors.empty() || !topology.empty(); }
    bool is_default() const
    {
        return backend == "auto" && renderer == "auto" && !has_made_up_hardware() && config.empty() &&
               vnc.empty() && !fullscreen;
    }
    /// Throws an InputError for options that contradict each other.
    void check() const;
    /// Command-line arguments that reproduce these options.
    std::vector<std::string> as_arguments() const;
    /// The displays that any back end but kms would show.
    Topology load_hardware() const;
};

} // namespace winekms
