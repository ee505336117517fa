// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/gles/textures.hpp"
#include "render/renderer.hpp"

namespace winekms {

/// Turns a job into GL draw calls. Follows the same steps as Painter, so that both give the same picture.
class GlesComposer {
public:
    /// Throws an Error where the driver cannot compile the shaders.
    GlesComposer(const GlesContext &gl, Textures &textures);

    /// Leaves the target bound. Throws an Error where the GPU refuses.
    void draw(const Job &job, const RenderTarget &target);

private:
    struct Shader {
        GLuint program = 0;
        GLint alpha = 0;
    };

    /// How a texture goes onto the bound target.
    struct Stroke {
        std::function<PointF(PointF)> source; ///< from the target's pixels to those of the texture's buffer
        bool smooth = false;
        bool uses_alpha = false;
        uint8_t opacity = 255;
        const Texture *gamma = nullptr;
    };

    /// A place on the target, and one in the texture.
    using Vertex = std::array<GLfloat, 4>;
    /// The program, whether it uses alpha, and the opacity.
    using Style = std::tuple<GLuint, bool, uint8_t>;

    const Shader &shader(bool external, bool bgr, bool gamma);
    void bind(const RenderTarget &target);
    void clear(const Region &where) const;
    void paint(const Texture &texture, const Stroke &stroke, const Region &where);
    void draw_entries(const DrawList &entries, const Viewport &viewport, const Region &area);
    const Texture &whole_desktop(const Job &job, const Region &needed);

    const GlesContext &gl_;
    Textures &textures_;
    std::array<Shader, 8> shaders_{};
    Size target_size_;
    Style style_;
    GlObject vertex_buffer_;
    std::vector<Vertex> vertices_;
    std::vector<Vertex> sent_vertices_;
};

} // namespace winekms
