#pragma once

#include "layout/viewport.hpp"
#include "render/scene.hpp"

namespace winekms {

/// Turns the scene into one viewport's scan-out pixels: scaled, rotated and gamma-corrected as needed.
class Renderer {
public:
    explicit Renderer(const Viewport &viewport, std::optional<GammaRamp> gamma = {})
        : viewport_(viewport), gamma_(gamma)
    {
    }

    const Viewport &viewport() const { return viewport_; }

    /// Takes note that `damage` of the desktop changed, and returns the scan-out pixels that this touches.
    Region invalidate(const Region &damage);
    /// Brings `area` of `target` up to date, without reading from it.
    void render(Scene &scene, const Sprite &cursor, const Image &target, const Region &area);

private:
    void make_shadow();

    Viewport viewport_;
    std::optional<GammaRamp> gamma_;
    Image shadow_; ///< the desktop's part, for when its pixels cannot go straight to the target
    Region stale_; ///< of the shadow, in desktop coordinates
};

} // namespace winekms
