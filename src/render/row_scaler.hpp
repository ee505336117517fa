// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The inner loops of scaling. They use AVX2 where the processor has it, and give the same pixels without.

#include <cstdint>
#include <span>
#include <vector>

namespace winekms {

constexpr int full_weight = 128;

/// A place between two neighbouring pixels, or rows.
struct Sample {
    int first;
    int weight; ///< of the second, up to full_weight
};

bool has_avx2();

/// Makes each pixel of a row by sampling a source row.
class RowScaler {
public:
    /// The samples are in rising order. With `mixes`, each sample's second pixel must exist; without, that
    /// pixel is not read.
    RowScaler(std::span<const Sample> samples, bool mixes, bool use_avx2 = has_avx2());

    /// The number of samples, rounded up. scale() writes this many pixels.
    size_t padded_width() const { return firsts_.size(); }
    /// `from` points to the first sample's first pixel.
    void scale(const uint32_t *from, uint32_t *to) const;

private:
    std::vector<uint32_t> firsts_;
    std::vector<uint32_t> weights_;
    bool mixes_;
    size_t avx2_width_ = 0; ///< how many pixels, from the left, AVX2 makes
};

/// Mixes two rows, which a RowScaler has made and padded. `weight` is that of `below`.
void mix_rows(const uint32_t *above, const uint32_t *below, int weight, std::span<uint32_t> to,
              bool use_avx2 = has_avx2());

} // namespace winekms
