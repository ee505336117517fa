// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "client/pictures.hpp"
#include "wine.hpp"

namespace winekms {

using GdiObject = Owned<void, NtGdiDeleteObjectApp>;

/// The rectangles of a GDI region.
std::vector<Rect> region_rects(HRGN region);

/// Top-down, 32 bits a pixel: the only format of pixels here.
BITMAPINFO bitmap_info(Size size);

/// A bitmap on memory that must outlive it. Throws where GDI refuses.
GdiObject bitmap_over(const SharedPixels &pixels);

} // namespace winekms
