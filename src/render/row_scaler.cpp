// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/row_scaler.hpp"

#include "render/pixel_vectors.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace winekms {
namespace {

constexpr size_t pixels_per_avx2_vector = 8;

/// The weights of both pixels, twice, as signed bytes. They are negated, because such a byte holds -128 but
/// not 128.
uint32_t packed_weights(int second)
{
    return (static_cast<uint8_t>(second - full_weight) | static_cast<uint8_t>(-second) << 8) * 0x10001U;
}

Pixels mix(Pixels first, Pixels second, Pixels weights)
{
    using Halves = uint16_t __attribute__((vector_size(16)));
    const auto a = reinterpret_cast<Halves>(first);
    const auto b = reinterpret_cast<Halves>(second);
    const Halves of_a = -reinterpret_cast<Halves>(weights) & 0xff;
    const Halves of_b = full_weight - of_a;
    const Halves blue_red = (a & 0xff) * of_a + (b & 0xff) * of_b + full_weight / 2;
    const Halves green_alpha = (a >> 8) * of_a + (b >> 8) * of_b + full_weight / 2;
    return reinterpret_cast<Pixels>(blue_red / full_weight | green_alpha / full_weight << 8);
}

/// `a` and its right neighbour, then `b` and its right neighbour.
Pixels load_pairs(const uint32_t *a, const uint32_t *b)
{
    using Pairs = uint64_t __attribute__((vector_size(16)));
    uint64_t first = 0;
    uint64_t second = 0;
    std::memcpy(&first, a, sizeof(first));
    std::memcpy(&second, b, sizeof(second));
    return reinterpret_cast<Pixels>(Pairs{first, second});
}

#ifdef __x86_64__

/// The processor's own prefetching stops at the end of each page.
constexpr int pixels_to_prefetch = 256;

[[gnu::target("avx2")]] __m256i load_eight(const uint32_t *from)
{
    return _mm256_loadu_si256(reinterpret_cast<const __m256i *>(from));
}

[[gnu::target("avx2")]] void store_mixed(uint32_t *to, __m256i a, __m256i b, __m256i weights)
{
    const __m256i low =
        _mm256_maddubs_epi16(_mm256_unpacklo_epi8(a, b), _mm256_unpacklo_epi32(weights, weights));
    const __m256i high =
        _mm256_maddubs_epi16(_mm256_unpackhi_epi8(a, b), _mm256_unpackhi_epi32(weights, weights));
    const __m256i divisor =
        _mm256_set1_epi16(-0x8000 / full_weight); // divides, rounds and undoes the negation
    _mm256_storeu_si256(
        reinterpret_cast<__m256i *>(to),
        _mm256_packus_epi16(_mm256_mulhrs_epi16(low, divisor), _mm256_mulhrs_epi16(high, divisor)));
}

/// Each group of eight samples must lie within nine pixels, which must all exist.
[[gnu::target("avx2")]] void scale_avx2(const uint32_t *from, const uint32_t *firsts, const uint32_t *weights,
                                        std::span<uint32_t> to)
{
    for (size_t x = 0; x < to.size(); x += pixels_per_avx2_vector) {
        const uint32_t *window = from + firsts[x];
        __builtin_prefetch(window + pixels_to_prefetch);
        const __m256i places =
            _mm256_sub_epi32(load_eight(firsts + x), _mm256_set1_epi32(static_cast<int>(firsts[x])));
        store_mixed(&to[x], _mm256_permutevar8x32_epi32(load_eight(window), places),
                    _mm256_permutevar8x32_epi32(load_eight(window + 1), places), load_eight(weights + x));
    }
}

[[gnu::target("avx2")]] void mix_rows_avx2(const uint32_t *above, const uint32_t *below, uint32_t weights,
                                           std::span<uint32_t> to)
{
    for (size_t x = 0; x < to.size(); x += pixels_per_avx2_vector)
        store_mixed(&to[x], load_eight(above + x), load_eight(below + x),
                    _mm256_set1_epi32(static_cast<int>(weights)));
}

#else

// Never called, since has_avx2() is false.
void scale_avx2(const uint32_t *, const uint32_t *, const uint32_t *, std::span<uint32_t>) {}
void mix_rows_avx2(const uint32_t *, const uint32_t *, uint32_t, std::span<uint32_t>) {}

#endif

} // namespace

bool has_avx2()
{
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2");
#else
    return false;
#endif
}

RowScaler::RowScaler(std::span<const Sample> samples, bool mixes, bool use_avx2)
    : firsts_((samples.size() + pixels_per_vector - 1) / pixels_per_vector * pixels_per_vector),
      weights_(firsts_.size()),
      mixes_(mixes)
{
    for (size_t x = 0; x < samples.size(); x++) {
        firsts_[x] = samples[x].first - samples[0].first;
        weights_[x] = packed_weights(samples[x].weight);
    }
    const auto suits_avx2 = [&](size_t x) {
        constexpr size_t last = pixels_per_avx2_vector - 1;
        return x + last < samples.size() && firsts_[x + last] <= firsts_[x] + last &&
               firsts_[x] + last <= firsts_[samples.size() - 1];
    };
    while (use_avx2 && mixes && suits_avx2(avx2_width_))
        avx2_width_ += pixels_per_avx2_vector;
}

void RowScaler::scale(const uint32_t *from, uint32_t *to) const
{
    const uint32_t *const firsts = firsts_.data();
    const uint32_t *const weights = weights_.data();
    const size_t width = padded_width();
    if (!mixes_) {
        for (size_t x = 0; x < width; x += pixels_per_vector)
            store(to + x,
                  Pixels{from[firsts[x]], from[firsts[x + 1]], from[firsts[x + 2]], from[firsts[x + 3]]});
        return;
    }
    if (avx2_width_ > 0)
        scale_avx2(from, firsts, weights, {to, avx2_width_});
    for (size_t x = avx2_width_; x < width; x += pixels_per_vector) {
        const Pixels a = load_pairs(from + firsts[x], from + firsts[x + 1]);
        const Pixels b = load_pairs(from + firsts[x + 2], from + firsts[x + 3]);
        store(to + x, mix(__builtin_shufflevector(a, b, 0, 2, 4, 6),
                          __builtin_shufflevector(a, b, 1, 3, 5, 7), load(weights + x)));
    }
}

void mix_rows(const uint32_t *above, const uint32_t *below, int weight, std::span<uint32_t> to, bool use_avx2)
{
    size_t x = use_avx2 ? to.size() - to.size() % pixels_per_avx2_vector : 0;
    if (x > 0)
        mix_rows_avx2(above, below, packed_weights(weight), to.first(x));
    const Pixels weights = Pixels{} + packed_weights(weight);
    for (; x + pixels_per_vector <= to.size(); x += pixels_per_vector)
        store(&to[x], mix(load(above + x), load(below + x), weights));
    for (size_t last = 0; x + last < to.size(); last++)
        to[x + last] = mix(load(above + x), load(below + x), weights)[last];
}

} // namespace winekms
