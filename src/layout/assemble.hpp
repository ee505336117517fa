// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/plan.hpp"

namespace winekms {

/// An output to light, and how.
struct OutputSetting {
    const Output *output;
    Setting setting;
};

/// Gives each output its timing, its position and its CRTCs. The first entry is the primary. Returns nothing
/// if there are too few CRTCs. Each setting's mode must be one that its output has.
std::optional<Layout> assemble_layout(const std::vector<OutputSetting> &entries, const Layout &before);

/// `size`, shown on one of the monitor's own modes.
DisplayMode carried_by(DisplayMode own, Size size);

void choose_display_mode(Setting &setting, const DisplayMode &mode);
std::optional<DisplayMode> chosen_display_mode(const Output &output, const Setting &setting);

} // namespace winekms
