// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/plan.hpp"

namespace winekms {

/// A machine's displays at one moment: the hardware, what is lit now, and what the registry holds.
struct Displays {
    Topology topology;
    std::vector<Output> outputs; ///< the placeholder is last
    Plan current;
    Plan saved;
};

/// The displays after the hardware became `topology`. Settings carry over from `before`.
Displays with_topology(const Displays &before, Topology topology, const Config &config,
                       const Acceptor &accepts);

/// Tells the user of [monitor] tables that match no output. Such a table is no error, since its monitor may
/// be plugged in later.
void note_unused_tables(const Displays &displays, const Config &config);

/// The displays as they start out on hardware that refuses nothing.
Displays initial_displays(Topology topology, const Config &config);

} // namespace winekms
