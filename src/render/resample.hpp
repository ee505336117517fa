// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/viewport.hpp"
#include "render/image.hpp"

namespace winekms {

/// Paints `area` of a scan-out from `source`, whose corner is at `origin` on the desktop and which covers the
/// viewport's part of it. The picture is flipped, turned and scaled as a GPU would do it: whole multiples
/// repeat pixels, and other sizes are filtered bilinearly between pixels' centres. `area` lies within the
/// viewport's picture. The target is written in rows and never read, so it may be scan-out memory.
void resample(const Image &source, Point origin, const Viewport &viewport, const Image &target,
              const Region &area);

} // namespace winekms
