// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/gles/textures.hpp"

#include "base/error.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

/// Enough for the steps of a few monitors' frames.
constexpr size_t most_scratch_targets = 8;

} // namespace

Texture Textures::make(GLenum target, const Rect &part) const
{
    Texture texture{.object = {gl_, gl_.glGenTextures, gl_.glDeleteTextures}, .target = target, .part = part};
    gl_.glBindTexture(target, texture.object.name());
    gl_.glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl_.glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl_.glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl_.glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

Texture Textures::allocate(const Rect &part, const void *pixels) const
{
    Texture texture = make(GL_TEXTURE_2D, part);
    gl_.glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    gl_.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, part.width, part.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     pixels);
    return texture;
}

const Textures::Import &Textures::imported(const Dmabuf &dmabuf)
{
    return imports_.get(dmabuf, [&]() -> Import {
        try {
            std::shared_ptr<void> image = gl_.import(dmabuf);
            // The driver does not mark every YUV format as external, so a refused import is retried as
            // external.
            for (const GLenum target : {GL_TEXTURE_2D, GL_TEXTURE_EXTERNAL_OES}) {
                if (target == GL_TEXTURE_2D ? gl_.is_external(dmabuf.format)
                                            : !gl_.has_extension("GL_OES_EGL_image_external"))
                    continue;
                Texture texture = make(target, Rect::of(dmabuf.size));
                gl_.glEGLImageTargetTexture2DOES(target, image.get());
                if (gl_.glGetError() == GL_NO_ERROR) {
                    texture.image = std::move(image);
                    return {std::move(texture), {}};
                }
            }
            return {{}, gl_.gpu() + " makes no texture of it"};
        } catch (const Error &error) {
            return {{}, error.what()};
        }
    });
}

const Texture &Textures::uploaded(const Entry &entry, const Region &needed)
{
    // If a window exceeds the largest texture size, only the part that is drawn is uploaded.
    const Rect whole = Rect::of(entry.buffer->size());
    const bool fits = whole.size().fits_in({gl_.longest_side(), gl_.longest_side()});
    const Rect part = fits ? whole : needed.extents() & whole;

    const Cacheable &key = entry.content ? static_cast<const Cacheable &>(*entry.content) : *entry.buffer;
    Texture &texture = uploads_.get(key, [] { return Texture{}; });
    Region unchanging;
    Region &stale = entry.content ? entry.content->stale : unchanging;
    if (texture.part != part) {
        texture = allocate(part);
        texture.is_bgr = true;
        stale = whole;
    }
    Region due;
    due.add_damage((entry.content ? stale & needed : stale) & part);
    if (due.empty())
        return texture;
    stale -= due;
    gl_.glBindTexture(GL_TEXTURE_2D, texture.object.name());
    entry.buffer->read(false, [&](const Image &pixels) {
        gl_.glPixelStorei(GL_UNPACK_ROW_LENGTH, pixels.stride() / 4);
        for (const pixman_box32_t &box : due.boxes())
            gl_.glTexSubImage2D(GL_TEXTURE_2D, 0, box.x1 - part.x, box.y1 - part.y, box.x2 - box.x1,
                                box.y2 - box.y1, GL_RGBA, GL_UNSIGNED_BYTE, pixels.row(box.y1) + box.x1);
    });
    return texture;
}

const Texture &Textures::of(const Entry &entry, const Region &needed)
{
    const auto dmabuf = entry.buffer->dmabuf();
    if (!dmabuf)
        return uploaded(entry, needed);
    const Import &import = imported(*dmabuf);
    if (import.failure.empty())
        return import.texture;
    dmabuf->report_unusable(import.failure);
    if (!unusable_.object.name()) {
        unusable_ = allocate({0, 0, 1, 1}, &unusable_color);
        unusable_.is_bgr = true;
    }
    return unusable_;
}

const Texture &Textures::gamma_table(const GammaRamp &ramp)
{
    if (gamma_table_.object.name() && ramp == gamma_)
        return gamma_table_;
    std::array<std::array<uint8_t, 4>, 256> texels{};
    for (size_t i = 0; i < texels.size(); i++) {
        for (size_t channel = 0; channel < ramp.size(); channel++)
            texels[i][channel] = ramp[channel][i] >> 8;
    }
    gamma_ = ramp;
    return gamma_table_ = allocate({0, 0, texels.size(), 1}, texels.data());
}

void Textures::attach(RenderTarget &target) const
{
    target.framebuffer = {gl_, gl_.glGenFramebuffers, gl_.glDeleteFramebuffers};
    gl_.glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer.name());
    if (const GLuint renderbuffer = target.renderbuffer.name())
        gl_.glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    else
        gl_.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                                   target.texture.object.name(), 0);
    const GLenum error = gl_.glGetError();
    if (const GLenum status = gl_.glCheckFramebufferStatus(GL_FRAMEBUFFER); status != GL_FRAMEBUFFER_COMPLETE)
        throw Error(fmt::format("{} cannot draw on a buffer of {}x{} (status {:#x}, error {:#x})", gl_.gpu(),
                                target.texture.part.width, target.texture.part.height, status, error));
}

const RenderTarget &Textures::target_on(const Dmabuf &dmabuf)
{
    return targets_.get(dmabuf, [&] {
        if (gl_.is_external(dmabuf.format))
            throw Error(fmt::format("{} cannot draw on {}", gl_.gpu(), dmabuf.format.name()));
        RenderTarget target{{.image = gl_.import(dmabuf), .part = Rect::of(dmabuf.size)},
                            {gl_, gl_.glGenRenderbuffers, gl_.glDeleteRenderbuffers}};
        gl_.glBindRenderbuffer(GL_RENDERBUFFER, target.renderbuffer.name());
        gl_.glEGLImageTargetRenderbufferStorageOES(GL_RENDERBUFFER, target.texture.image.get());
        attach(target);
        return target;
    });
}

const RenderTarget &Textures::scratch(int use, Size size)
{
    const auto known = std::ranges::find_if(scratch_, [&](const Scratch &each) {
        return each.use == use && each.target.texture.part.size() == size;
    });
    if (known != scratch_.end()) {
        scratch_.splice(scratch_.begin(), scratch_, known);
    } else {
        RenderTarget target{allocate(Rect::of(size))};
        attach(target);
        scratch_.push_front({use, std::move(target)});
        if (scratch_.size() > most_scratch_targets)
            scratch_.pop_back();
    }
    return scratch_.front().target;
}

} // namespace winekms
