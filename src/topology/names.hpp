// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/edid.hpp"

namespace winekms {

/// Which of the kernel's `connectors` a user means, who may spell it as Xorg's drivers or sysfs do: HDMI-1,
/// HDMI1 or card0-HDMI-A-1 for HDMI-A-1. Nothing unless there is exactly one that it can be.
std::optional<std::string> find_connector_name(std::string_view name,
                                               const std::vector<std::string> &connectors);

/// Whether `name` identifies this one monitor: its serial, alone or after its make and model, as sway writes
/// it.
bool names_unit(std::string_view name, const EdidIdentity &monitor);

/// Whether `name` identifies the monitor's model: the EDID's name, sway's name for a monitor without a
/// serial, or the PnP id, alone or in Windows' device id.
bool names_model(std::string_view name, const EdidIdentity &monitor);

} // namespace winekms
