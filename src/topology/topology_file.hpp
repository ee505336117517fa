// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

#include <filesystem>

namespace winekms {

/// Reads the JSON of `drm_info -j` or of write_topology(), in any encoding that decode_text() knows.
/// Throws an InputError that names the place and the cause.
Topology parse_topology(std::string_view contents);
Topology load_topology(const std::filesystem::path &path);

/// JSON in the shape of drm_info's, with what that lacks under `winekms` keys.
std::string write_topology(const Topology &topology);

} // namespace winekms
