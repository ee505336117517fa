#pragma once

#include "render/renderer.hpp"

namespace winekms {

/// Composes with pixman, from buffers in ordinary memory. It writes each pixel of the target once and reads
/// none back, so that may be scan-out memory.
class Painter {
public:
    void paint(const Job &job, const Image &target);

private:
    Image shadow(Size size);

    Image shadow_memory_; ///< for a desktop that cannot go straight to the target
};

/// A cursor on the desktop as one in scan-out pixels: scaled and turned as the viewport is.
Sprite to_scanout(const Sprite &cursor, const Viewport &viewport);

} // namespace winekms
