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

/// What was drawn to the front shows before the program goes back, for it may flush only after that.
void set_front(bool front)
{
    if (current->draws_to_front && !front && current->draw->has_unshown_drawing())
        flush_current();
    current->draws_to_front = front;
}

/// The first frame after a resize starts with glViewport or glClear.
void begin_frame()
{
    current->draw->make_owed_swap();
    current->draw->follow_size();
    current->draw->take_in_gdi();
}

void push_attributes(GLbitfield groups)
{
    egl().host.gl.p_glPushAttrib(groups);
    auto &stack = current->pushed_fronts;
    if (stack.size() < 64) // deeper than OpenGL's own
        stack.push_back(groups & GL_COLOR_BUFFER_BIT ? std::optional{current->draws_to_front} : std::nullopt);
}

void pop_attributes()
{
    if (auto &stack = current->pushed_fronts; !stack.empty()) {
        const bool front = stack.back().value_or(current->draws_to_front);
        stack.pop_back();
        set_front(front);
    }
    egl().host.gl.p_glPopAttrib();
}

using Gl = decltype(opengl_funcs::gl);

template <auto Entry, typename... Args>
void after_gdi(Args... args)
{
    current->draw->take_in_gdi();
    (egl().host.gl.*Entry)(args...);
}

} // namespace

void flush_current()
{
    current->draw->make_owed_swap();
    if (draws_to_front())
        quietly([] { current->draw->flush_front(); });
}

// Wine calls these only while a context is current.
void add_gl_entries(opengl_funcs &funcs)
{
    funcs.gl = egl().host.gl;
    funcs.gl.p_glDrawBuffer = [](GLenum buffer) {
        if (buffer >= GL_FRONT_LEFT && buffer <= GL_FRONT_AND_BACK)
            set_front(names_front(buffer));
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
        flush_current();
    };
    funcs.gl.p_glFinish = [] {
        egl().host.gl.p_glFinish();
        flush_current();
    };
    funcs.gl.p_glPushAttrib = push_attributes;
    funcs.gl.p_glPopAttrib = pop_attributes;
    funcs.gl.p_glViewport = [](GLint x, GLint y, GLsizei width, GLsizei height) {
        begin_frame();
        egl().host.gl.p_glViewport(x, y, width, height);
    };
    funcs.gl.p_glClear = [](GLbitfield mask) {
        begin_frame();
        egl().host.gl.p_glClear(mask);
    };
    // Any other drawing on a kept picture is all but sure to start with one of these.
    funcs.gl.p_glBegin = after_gdi<&Gl::p_glBegin>;
    funcs.gl.p_glBitmap = after_gdi<&Gl::p_glBitmap>;
    funcs.gl.p_glCallList = after_gdi<&Gl::p_glCallList>;
    funcs.gl.p_glCallLists = after_gdi<&Gl::p_glCallLists>;
    funcs.gl.p_glDrawArrays = after_gdi<&Gl::p_glDrawArrays>;
    funcs.gl.p_glDrawElements = after_gdi<&Gl::p_glDrawElements>;
    funcs.gl.p_glDrawPixels = after_gdi<&Gl::p_glDrawPixels>;
    funcs.gl.p_glReadPixels = after_gdi<&Gl::p_glReadPixels>;
    funcs.gl.p_glScissor = after_gdi<&Gl::p_glScissor>;
}

} // namespace winekms
