// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/renderer.hpp"

namespace winekms {

/// Composes with pixman, from buffers in ordinary memory. Writes each pixel of the target once and reads none
/// back, so the target may be scan-out memory.
class Painter {
public:
    void paint(const Job &job, const Image &target);

private:
    Image shadow(Size size);

    Image shadow_memory_; ///< for a desktop that cannot go straight to the target
};

/// Converts a cursor from desktop to scan-out pixels, scaled and rotated as the viewport is.
Sprite to_scanout(const Sprite &cursor, const Viewport &viewport);

} // namespace winekms
