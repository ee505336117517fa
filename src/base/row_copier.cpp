// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/row_copier.hpp"

#include <algorithm>

#if defined(__x86_64__) || defined(__i386__)
#include <emmintrin.h>
#endif

namespace winekms {
namespace {

/// A smaller rectangle is better left in the cache, for whoever reads it next.
constexpr int64_t least_uncached_pixels = 1024 * 768;
/// In narrower rows, too many cache lines are written only in part.
constexpr int least_uncached_width = 256;

#if defined(__x86_64__) || defined(__i386__)

// The 32-bit driver runs only on 64-bit processors, which all have SSE2.
[[gnu::target("sse2")]] void copy_uncached(const uint32_t *from, int count, uint32_t *to)
{
    constexpr int pixels_per_line = 16;
    constexpr int pixels_per_store = 4;
    int x = static_cast<int>(-reinterpret_cast<uintptr_t>(to) / sizeof(*to) % pixels_per_line);
    std::copy_n(from, x, to);
    for (; x + pixels_per_line <= count; x += pixels_per_line) {
#pragma GCC unroll 4
        for (int i = 0; i < pixels_per_line; i += pixels_per_store)
            _mm_stream_si128(reinterpret_cast<__m128i *>(to + x + i),
                             _mm_loadu_si128(reinterpret_cast<const __m128i *>(from + x + i)));
    }
    std::copy(from + x, from + count, to + x);
}

[[gnu::target("sse2")]] void finish_uncached()
{
    _mm_sfence();
}

#else

void copy_uncached(const uint32_t *from, int count, uint32_t *to)
{
    std::copy_n(from, count, to);
}

void finish_uncached() {}

#endif

} // namespace

RowCopier::RowCopier(Size size)
    : width_(size.width),
      bypasses_cache_(size.area() >= least_uncached_pixels && size.width >= least_uncached_width)
{
}

RowCopier::~RowCopier()
{
    if (bypasses_cache_)
        finish_uncached();
}

void RowCopier::copy(const uint32_t *from, uint32_t *to) const
{
    if (bypasses_cache_)
        copy_uncached(from, width_, to);
    else
        std::copy_n(from, width_, to);
}

} // namespace winekms
