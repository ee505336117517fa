// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/draw_list.hpp"
#include "render/gles/context.hpp"

#include <list>

namespace winekms {

struct Texture {
    std::shared_ptr<void> image; ///< the EGLImage of a dma-buf
    GlObject object;
    GLenum target = GL_TEXTURE_2D;
    Rect part;                      ///< the pixels of its buffer that it holds
    bool is_bgr = false;            ///< red and blue are swapped, as pixman's bytes are
    mutable bool is_smooth = false; ///< its filter, as last set
};

/// Something to draw on.
struct RenderTarget {
    Texture texture; ///< without an object for a dma-buf, which is only drawn on
    GlObject renderbuffer;
    GlObject framebuffer;
};

/// Every texture and render target of one context, each kept for as long as what it was made from.
class Textures {
public:
    explicit Textures(const GlesContext &gl) : gl_(gl) {}

    /// The texture of an entry, up to date in at least the `needed` part of its buffer. An unusable buffer
    /// gives a warning and a plain colour.
    const Texture &of(const Entry &entry, const Region &needed);
    /// Why a dma-buf cannot be a texture; empty if it can.
    const std::string &fault_in(const Dmabuf &dmabuf) { return imported(dmabuf).failure; }
    /// A texture of 256 by 1 pixels.
    const Texture &gamma_table(const GammaRamp &ramp);

    // Both throw an Error where the GPU refuses.
    const RenderTarget &target_on(const Dmabuf &dmabuf);
    /// A temporary target with undefined contents. Each `use` has its own.
    const RenderTarget &scratch(int use, Size size);

private:
    struct Import {
        Texture texture;
        std::string failure;
    };

    struct Scratch {
        int use;
        RenderTarget target;
    };

    Texture make(GLenum target, const Rect &part) const;
    Texture allocate(const Rect &part, const void *pixels = nullptr) const;
    void attach(RenderTarget &target) const;
    const Import &imported(const Dmabuf &dmabuf);
    const Texture &uploaded(const Entry &entry, const Region &needed);

    const GlesContext &gl_;
    Cache<Import> imports_;
    Cache<Texture> uploads_;
    Cache<RenderTarget> targets_;
    std::list<Scratch> scratch_; ///< most recently used first
    Texture unusable_;
    Texture gamma_table_;
    GammaRamp gamma_{};
};

} // namespace winekms
