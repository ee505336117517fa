// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The chain's records in DisplayConfig's terms. Each display record is one source and one target.

#include "devices/chain.hpp"
#include "display_config/types.hpp"

namespace winekms::display_config {

/// Record::current or Record::registry.
using Which = std::optional<DisplaySetting> Record::*;

/// In the order of their source ids, which count across GPUs: \\.\DISPLAY1 is source 0.
std::vector<const Record *> displays_of(const Chain &chain);
/// Null where the adapter has no such source or target.
const Record *find_source(const Chain &chain, Luid adapter, uint32_t id);
const Record *find_target(const Chain &chain, Luid adapter, uint32_t id);

Luid adapter_of(const Record &record);
/// A DISPLAYCONFIG_VIDEO_OUTPUT_TECHNOLOGY.
uint32_t technology_of(const Record &record);
Signal signal_of(const Mode &timing);
Fit fit_of(const DisplaySetting &setting);
Arrangement arrangement_of(const Chain &chain, Which which);

} // namespace winekms::display_config
