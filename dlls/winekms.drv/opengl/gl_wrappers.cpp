#include "opengl/context.hpp"

namespace winekms {
namespace {

bool names_front(GLenum buffer)
{
    return buffer == GL_FRONT || buffer == GL_FRONT_LEFT || buffer == GL_FRONT_AND_BACK || buffer == GL_LEFT;
}

GLenum real_buffer(GLenum buffer)
{
    if (!names_front(buffer))
        return buffer;
    current->draw->use_front();
    return GL_BACK;
}

bool draws_to_front()
{
    if (!current->draws_to_front && current->draw->format().is_double_buffered())
        return false;
    GLint framebuffer = 0;
    egl().host.gl.p_glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    return framebuffer == 0;
}

void show_front()
{
    if (draws_to_front())
        quietly([] { current->draw->flush_front(); });
}

using Gl = decltype(opengl_funcs::gl);

template <auto Entry, typename... Args>
void after_gdi(Args... args)
{
    current->draw->take_in_gdi();
    (egl().host.gl.*Entry)(args...);
}

} // namespace

// Wine calls these only while a context is current.
void add_gl_entries(opengl_funcs &funcs)
{
    funcs.gl = egl().host.gl;
    funcs.gl.p_glDrawBuffer = [](GLenum buffer) {
        if (buffer >= GL_FRONT_LEFT && buffer <= GL_FRONT_AND_BACK)
            current->draws_to_front = names_front(buffer);
        current->draw->take_in_gdi();
        egl().host.gl.p_glDrawBuffer(real_buffer(buffer));
    };
    funcs.gl.p_glReadBuffer = [](GLenum buffer) { egl().host.gl.p_glReadBuffer(real_buffer(buffer)); };
    funcs.gl.p_glGetIntegerv = [](GLenum name, GLint *values) {
        egl().host.gl.p_glGetIntegerv(name, values);
        if (name == GL_DRAW_BUFFER && *values == GL_BACK && draws_to_front())
            *values = GL_FRONT;
    };
    funcs.gl.p_glFlush = [] {
        egl().host.gl.p_glFlush();
        show_front();
    };
    funcs.gl.p_glFinish = [] {
        egl().host.gl.p_glFinish();
        show_front();
    };
    // The first frame after a resize starts with one of these.
    funcs.gl.p_glViewport = [](GLint x, GLint y, GLsizei width, GLsizei height) {
        current->draw->follow_size();
        current->draw->take_in_gdi();
        egl().host.gl.p_glViewport(x, y, width, height);
    };
    funcs.gl.p_glClear = [](GLbitfield mask) {
        current->draw->follow_size();
        current->draw->take_in_gdi();
        egl().host.gl.p_glClear(mask);
    };
    // Any other drawing on a kept picture is all but sure to start with one of these.
    funcs.gl.p_glBegin = after_gdi<&Gl::p_glBegin>;
    funcs.gl.p_glBitmap = after_gdi<&Gl::p_glBitmap>;
    funcs.gl.p_glDrawArrays = after_gdi<&Gl::p_glDrawArrays>;
    funcs.gl.p_glDrawElements = after_gdi<&Gl::p_glDrawElements>;
    funcs.gl.p_glDrawPixels = after_gdi<&Gl::p_glDrawPixels>;
    funcs.gl.p_glReadPixels = after_gdi<&Gl::p_glReadPixels>;
    funcs.gl.p_glScissor = after_gdi<&Gl::p_glScissor>;
}

} // namespace winekms
