// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string_view>

namespace winekms {

/// What a kernel driver gets wrong after its test has passed.
struct Quirks {
    /// NVIDIA before 595 puts the primary plane at the top left, wherever it is told to go.
    bool ignores_primary_position = false;
    /// NVIDIA does not crop by SRC_X and SRC_Y.
    bool ignores_source_origin = false;
    /// NVIDIA shows a buffer without waiting for the GPU to finish it.
    bool lacks_implicit_sync = false;
    /// vc4 takes an atomic flip that is to tear, and waits for the vertical blank. Its legacy flip tears.
    bool ignores_atomic_tearing = false;
    /// radeon and nouveau pin what another GPU shares in system memory, from which they cannot scan out.
    bool cannot_show_shared_memory = false;

    static Quirks of(std::string_view driver)
    {
        const bool is_nvidia = driver == "nvidia-drm";
        return {is_nvidia, is_nvidia, is_nvidia, driver == "vc4", driver == "radeon" || driver == "nouveau"};
    }
};

} // namespace winekms
