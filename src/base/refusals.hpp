// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string>
#include <vector>

namespace winekms {

/// Something that the kernel would not do, with its reason.
struct Refusal {
    std::string text; ///< such as "DP-1: the buffer on the primary plane: Invalid argument"
    int count = 0;
};

/// Traces a refusal, and keeps it for `winekms status`. `result` is a negated errno. Returns the text.
std::string note_refusal(const std::string &what, int result);

/// This process's latest different refusals, oldest first.
const std::vector<Refusal> &refusals();

} // namespace winekms
