// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/process.hpp"

namespace winekms {

constexpr int failure_status = 1;
constexpr int usage_status = 2;
constexpr int timeout_status = 124; // as timeout(1) has it

/// Runs the command in `words`, which exclude the program's own name, and returns the exit status.
int dispatch(Arguments words);

} // namespace winekms
