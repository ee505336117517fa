// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

namespace winekms {

/// The seat's hardware as the kernel last saw it. It probes nothing and keeps no DRM master, so it cannot
/// disturb a running desktop. A card that cannot be read costs a warning.
Topology scan_topology();

/// Leaves out, with a warning, the connectors and GPUs past the limit on display records.
void trim_to_limit(Topology &topology);

} // namespace winekms
