// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/layout.hpp"
#include "layout/request.hpp"

namespace winekms {

// The lines of --verbose about the layout.

/// What is asked for, by whom, and for how long.
void trace_change(const Change &change);

/// A line for each monitor that differs: its mode, and the timing that carries it.
void trace_differences(const Layout &before, const Layout &after);

} // namespace winekms
