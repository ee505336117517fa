// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/gles/composer.hpp"

#include "base/error.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

enum ScratchUse { composed_desktop = 1, corrected_desktop };

constexpr const char *vertex_shader = R"(
attribute vec4 corner; // its place on the target, and in the texture
varying vec2 at;
void main()
{
    gl_Position = vec4(corner.xy, 0.0, 1.0);
    at = corner.zw;
}
)";

constexpr const char *fragment_shader = R"(
#if EXTERNAL
#extension GL_OES_EGL_image_external : require
#define SAMPLER samplerExternalOES
#else
#define SAMPLER sampler2D
#endif
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#else
precision mediump float;
#endif
uniform SAMPLER picture;
uniform sampler2D table;
uniform vec2 alpha; // the least that a pixel has, and the opacity of the whole
varying vec2 at;
void main()
{
    vec4 color = texture2D(picture, at);
#if BGR
    color = color.bgra;
#endif
#if GAMMA
    vec3 index = (color.rgb * 255.0 + 0.5) / 256.0;
    color.r = texture2D(table, vec2(index.r, 0.5)).r;
    color.g = texture2D(table, vec2(index.g, 0.5)).g;
    color.b = texture2D(table, vec2(index.b, 0.5)).b;
#endif
    gl_FragColor = vec4(color.rgb, max(color.a, alpha.x)) * alpha.y;
}
)";

/// Maps scan-out pixels to the pixels of a picture whose corner is at `origin` on the desktop.
auto through(const Viewport &viewport, Point origin, double scale = 1)
{
    return [&viewport, origin, scale](PointF at) {
        const PointF desktop = viewport.to_desktop(at);
        return PointF{(desktop.x - origin.x) / scale, (desktop.y - origin.y) / scale};
    };
}

/// The pixels of an entry's buffer that these desktop pixels need.
Region in_buffer(const Entry &entry, const Region &desktop)
{
    return entry.zoom.is_none() ? desktop + -entry.origin : Rect::of(entry.buffer->size());
}

} // namespace

GlesComposer::GlesComposer(const GlesContext &gl, Textures &textures)
    : gl_(gl), textures_(textures), vertex_buffer_(gl, gl.glGenBuffers, gl.glDeleteBuffers)
{
    gl_.glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    gl_.glClearColor(0, 0, 0, 1);
    gl_.glDisable(GL_DITHER);
    gl_.glBindBuffer(GL_ARRAY_BUFFER, vertex_buffer_.name());
    gl_.glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
    gl_.glEnableVertexAttribArray(0);
    for (const bool bgr : {false, true})
        shader(false, bgr, false);
}

const GlesComposer::Shader &GlesComposer::shader(bool external, bool bgr, bool gamma)
{
    Shader &shader = shaders_.at(external << 2 | bgr << 1 | gamma);
    if (shader.program)
        return shader;
    const GLuint program = gl_.glCreateProgram();
    const std::string fragment =
        fmt::format("#define EXTERNAL {:d}\n#define BGR {:d}\n#define GAMMA {:d}\n{}", external, bgr, gamma,
                    fragment_shader);
    for (const auto &[kind, source] :
         {std::pair{GL_VERTEX_SHADER, vertex_shader}, {GL_FRAGMENT_SHADER, fragment.c_str()}}) {
        const GLuint part = gl_.glCreateShader(kind);
        gl_.glShaderSource(part, 1, &source, nullptr);
        gl_.glCompileShader(part);
        gl_.glAttachShader(program, part);
        gl_.glDeleteShader(part);
    }
    gl_.glBindAttribLocation(program, 0, "corner");
    gl_.glLinkProgram(program);
    GLint linked = GL_FALSE;
    gl_.glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        std::array<char, 500> log{};
        gl_.glGetProgramInfoLog(program, log.size(), nullptr, log.data());
        throw Error(fmt::format("{} cannot compile a shader: {}", gl_.gpu(), log.data()));
    }
    gl_.glUseProgram(program);
    gl_.glUniform1i(gl_.glGetUniformLocation(program, "table"), 1);
    return shader = {program, gl_.glGetUniformLocation(program, "alpha")};
}

// Row 0 of a texture or a target is the top one, as in memory, so nothing is ever flipped.
void GlesComposer::bind(const RenderTarget &target)
{
    gl_.glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer.name());
    if (const Size size = target.texture.part.size(); std::exchange(target_size_, size) != size)
        gl_.glViewport(0, 0, target_size_.width, target_size_.height);
}

void GlesComposer::clear(const Region &where) const
{
    if (where.empty())
        return;
    gl_.glEnable(GL_SCISSOR_TEST);
    for (const pixman_box32_t &box : where.boxes()) {
        gl_.glScissor(box.x1, box.y1, box.x2 - box.x1, box.y2 - box.y1);
        gl_.glClear(GL_COLOR_BUFFER_BIT);
    }
    gl_.glDisable(GL_SCISSOR_TEST);
}

void GlesComposer::paint(const Texture &texture, const Stroke &stroke, const Region &where)
{
    vertices_.clear();
    const auto corner = [&](double x, double y) {
        const PointF at = stroke.source({x, y});
        const Rect &part = texture.part;
        return Vertex{static_cast<GLfloat>(2 * x / target_size_.width - 1),
                      static_cast<GLfloat>(2 * y / target_size_.height - 1),
                      static_cast<GLfloat>((at.x - part.x) / part.width),
                      static_cast<GLfloat>((at.y - part.y) / part.height)};
    };
    for (const auto &[left, top, right, bottom] : where.boxes()) {
        const Vertex top_right = corner(right, top);
        const Vertex bottom_left = corner(left, bottom);
        vertices_.insert(vertices_.end(), {corner(left, top), top_right, bottom_left, bottom_left, top_right,
                                           corner(right, bottom)});
    }

    // A game's frames differ only in their textures, so unchanged state is not sent again.
    if (vertices_ != sent_vertices_) {
        gl_.glBufferData(GL_ARRAY_BUFFER, std::ssize(vertices_) * GLsizeiptr{sizeof(Vertex)},
                         vertices_.data(), GL_STREAM_DRAW);
        sent_vertices_ = vertices_;
    }
    const Shader &program = shader(texture.target != GL_TEXTURE_2D, texture.is_bgr, stroke.gamma);
    if (const Style style{program.program, stroke.uses_alpha, stroke.opacity};
        std::exchange(style_, style) != style) {
        gl_.glUseProgram(program.program);
        gl_.glUniform2f(program.alpha, stroke.uses_alpha ? 0 : 1, stroke.opacity / 255.F);
        (stroke.uses_alpha || stroke.opacity < 255 ? gl_.glEnable : gl_.glDisable)(GL_BLEND);
    }
    if (stroke.gamma) {
        gl_.glActiveTexture(GL_TEXTURE1);
        gl_.glBindTexture(GL_TEXTURE_2D, stroke.gamma->object.name());
        gl_.glActiveTexture(GL_TEXTURE0);
    }
    gl_.glBindTexture(texture.target, texture.object.name());
    if (std::exchange(texture.is_smooth, stroke.smooth) != stroke.smooth) {
        for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
            gl_.glTexParameteri(texture.target, filter, stroke.smooth ? GL_LINEAR : GL_NEAREST);
    }
    gl_.glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(vertices_.size()));
}

void GlesComposer::draw_entries(const DrawList &entries, const Viewport &viewport, const Region &area)
{
    clear(area - affected_pixels(viewport, opaque_region(entries)));
    const Region needed = source_pixels(viewport, area);
    for (const Entry &entry : entries) {
        const Region part = entry.visible & needed;
        if (part.empty())
            continue;
        const Stroke stroke{.source = through(viewport, entry.origin, entry.zoom.exact(1)),
                            .smooth = !entry.zoom.is_whole_multiple(),
                            .uses_alpha = entry.uses_alpha(),
                            .opacity = entry.opacity};
        paint(textures_.of(entry, in_buffer(entry, part)), stroke, affected_pixels(viewport, part) & area);
    }
}

const Texture &GlesComposer::whole_desktop(const Job &job, const Region &needed)
{
    const Rect &desktop = job.viewport.desktop();
    if (const Entry *sole = sole_entry(job.entries, desktop))
        return textures_.of(*sole, in_buffer(*sole, needed));
    const RenderTarget &shadow = textures_.scratch(composed_desktop, desktop.size());
    bind(shadow);
    draw_entries(job.entries, Viewport{desktop, desktop.size(), Scaling::center}, needed + -desktop.origin());
    return shadow.texture;
}

void GlesComposer::draw(const Job &job, const RenderTarget &target)
{
    const Viewport &viewport = job.viewport;
    const Rect &desktop = viewport.desktop();
    const bool smooth = !viewport.is_whole_multiple();
    const bool zooms_twice =
        viewport.is_scaled() && !std::ranges::all_of(job.entries, &Zoom::is_none, &Entry::zoom);
    if (!job.gamma && !smooth && !zooms_twice) {
        bind(target);
        return draw_entries(job.entries, viewport, job.area);
    }

    // Smoothing must see the finished picture, or each window's edge would be a seam.
    const Region needed = source_pixels(viewport, job.area);
    const Texture *picture = needed.empty() ? nullptr : &whole_desktop(job, needed);
    const Texture *gamma = job.gamma ? &textures_.gamma_table(*job.gamma) : nullptr;
    if (picture && gamma && smooth) {
        const RenderTarget &corrected = textures_.scratch(corrected_desktop, desktop.size());
        bind(corrected);
        paint(*picture, {.source = std::identity{}, .gamma = std::exchange(gamma, nullptr)},
              needed + -desktop.origin());
        picture = &corrected.texture;
    }
    bind(target);
    clear(job.area - viewport.picture());
    if (picture)
        paint(*picture, {.source = through(viewport, desktop.origin()), .smooth = smooth, .gamma = gamma},
              job.area & viewport.picture());
}

} // namespace winekms
