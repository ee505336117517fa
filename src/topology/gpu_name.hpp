// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

namespace winekms {

/// A name for people: the model in udev's hardware database, else what the DRM driver calls itself.
std::string gpu_name(const std::optional<PciId> &pci, const std::string &description,
                     const std::string &driver);

} // namespace winekms
