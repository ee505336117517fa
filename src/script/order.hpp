// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "script/waits.hpp"

namespace winekms {

/// Waits until programs have handled the input and the changes of layout of earlier commands, so that a
/// script needs no `wait` between two commands. It warns of a program that takes no messages for ten seconds,
/// or for a third of a shorter time-out, and goes on: a script must be able to deal with a hung program.
void catch_up(const Connection &server, double seconds = Timeout::default_seconds);

} // namespace winekms
