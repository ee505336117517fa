// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display_config/terms.hpp"

#include <map>
#include <mutex>

namespace winekms::display_config {

/// QueryDisplayConfig's answers for one chain, which must outlive this. Each is worked out once. Any thread
/// may ask.
class Queries {
public:
    explicit Queries(const Chain &chain) : chain_(chain) {}

    /// GetDisplayConfigBufferSizes.
    Result sizes(uint32_t flags, uint32_t *path_count, uint32_t *mode_count) const;
    Result query(uint32_t flags, uint32_t *path_count, Path *paths, uint32_t *mode_count, ModeInfo *modes,
                 Arrangement *arrangement) const;

    struct Answer {
        std::vector<Path> paths;
        std::vector<ModeInfo> modes;
    };

private:
    /// Null for flags that Windows refuses.
    const Answer *answer(uint32_t flags) const;

    const Chain &chain_;
    mutable std::mutex mutex_;
    mutable std::map<uint32_t, Answer> answers_; ///< by flags
};

} // namespace winekms::display_config
