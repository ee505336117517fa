// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "opengl/egl.hpp"

namespace winekms {

/// The OpenGL functions that the driver itself draws with. Wine's table of them differs between versions.
struct Gl {
    template <typename... Args>
    using Call = void (*)(Args...);

    const Egl &from = egl();
    Call<GLenum, GLuint> bind_framebuffer = from.function("glBindFramebuffer");
    Call<GLenum, GLuint> bind_renderbuffer = from.function("glBindRenderbuffer");
    Call<GLint, GLint, GLint, GLint, GLint, GLint, GLint, GLint, GLbitfield, GLenum> blit_framebuffer =
        from.function("glBlitFramebuffer");
    Call<GLboolean, GLboolean, GLboolean, GLboolean> color_mask = from.function("glColorMask");
    Call<GLenum, GLint, GLenum, GLint, GLint, GLsizei, GLint> copy_tex_image_1d =
        from.function("glCopyTexImage1D");
    Call<GLenum, GLint, GLenum, GLint, GLint, GLsizei, GLsizei, GLint> copy_tex_image_2d =
        from.function("glCopyTexImage2D");
    Call<GLsizei, GLsizei, GLenum, GLenum, const void *> draw_pixels = from.function("glDrawPixels");
    Call<GLenum, GLenum, GLenum, GLuint> framebuffer_renderbuffer =
        from.function("glFramebufferRenderbuffer");
    Call<GLsizei, GLuint *> gen_framebuffers = from.function("glGenFramebuffers");
    Call<GLsizei, GLuint *> gen_renderbuffers = from.function("glGenRenderbuffers");
    GLenum (*get_error)() = from.function("glGetError");
    Call<GLenum, GLint *> get_integers = from.function("glGetIntegerv");
    const char *(*get_string)(GLenum) = from.function("glGetString");
    Call<GLenum, GLint> pixel_store = from.function("glPixelStorei");
    Call<GLfloat, GLfloat> pixel_zoom = from.function("glPixelZoom");
    Call<GLenum, GLenum, GLsizei, GLsizei> renderbuffer_storage = from.function("glRenderbufferStorage");
    Call<GLint, GLint> window_pos = from.function("glWindowPos2i");
};

inline const Gl &host_gl()
{
    static const Gl gl;
    return gl;
}

} // namespace winekms
