// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace winekms {

/// One connector's need for a CRTC.
struct CrtcWish {
    std::vector<uint32_t> possible;
    std::optional<uint32_t> current;
};

/// A different CRTC for each wish, or nothing if that is impossible. A connector keeps its current CRTC
/// unless another connector can only be lit by taking it.
std::optional<std::vector<uint32_t>> match_crtcs(const std::vector<CrtcWish> &wishes);

} // namespace winekms
