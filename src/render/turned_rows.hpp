// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/viewport.hpp"
#include "render/image.hpp"

namespace winekms {

/// Reads a viewport's part of the desktop as it is once flipped and turned, but not yet scaled.
class TurnedRows {
public:
    /// The corner of `source` is at `origin` on the desktop. Only `part` of the turned picture will be read.
    TurnedRows(const Image &source, Point origin, const Viewport &viewport, const Rect &part);

    /// The pixels of row `y` from the part's left edge on, valid until the next call. Request rows from the
    /// top down.
    const uint32_t *row(int y);

private:
    const uint32_t *at(int x, int y) const { return corner_ + x * right_ + y * down_; }
    void fill_strip(int top);

    Rect part_;
    const uint32_t *corner_; ///< the source's pixel that is the turned picture's first
    ptrdiff_t right_, down_; ///< from a pixel of the source to its neighbours in the turned picture

    std::unique_ptr<uint32_t[]> strip_; // NOLINT(*-avoid-c-arrays): not to be cleared
    ptrdiff_t strip_stride_;
    int strip_top_ = 0;
    int strip_bottom_ = 0;
};

} // namespace winekms
