#pragma once

#include "layout/plan.hpp"

namespace winekms {

/// An output to light, and how.
struct Choice {
    const Output *output;
    Setting setting;
};

/// Gives each choice its timing, its place and its CRTCs. The first is the primary. Nothing where CRTCs
/// are too few. Each setting's mode must be one that its output offers.
std::optional<Layout> assemble_layout(const std::vector<Choice> &choices, const Layout &before);

void choose_offer(Setting &setting, const Offer &offer);
const Offer *chosen_offer(const Output &output, const Setting &setting);

} // namespace winekms
