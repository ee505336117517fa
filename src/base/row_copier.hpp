// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

namespace winekms {

/// Copies the rows of one rectangle of pixels. A large rectangle is written past the cache, so the processor
/// does not first read what it overwrites. memcpy does that only for one huge block, and some versions of
/// glibc run backwards through rows that have the same offset in their pages, at half the speed.
class RowCopier {
public:
    explicit RowCopier(Size size);
    RowCopier(const RowCopier &) = delete;
    RowCopier &operator=(const RowCopier &) = delete;
    /// Only after this are other threads and processes sure to see the rows.
    ~RowCopier();

    void copy(const uint32_t *from, uint32_t *to) const;

private:
    int width_;
    bool bypasses_cache_;
};

} // namespace winekms
