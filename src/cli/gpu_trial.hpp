// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string>

namespace winekms {

struct GpuTrial {
    enum class Outcome : char { drew = 'd', software = 's', failed = 'f' };

    Outcome outcome;
    std::string text; ///< the GPU's name, or what went wrong
};

/// Draws a frame on a render node as the server would, and checks its pixels. The trial runs in another
/// process, since a GPU's driver may crash or hang.
GpuTrial try_gpu(const std::string &node);

} // namespace winekms
