// SPDX-License-Identifier: LGPL-2.1-or-later

#include "opengl/gl_wrappers.hpp"

#include "opengl/gl.hpp"

// Wine calls the wrappers only while a context is current.

namespace winekms {
namespace {

Drawable &drawable()
{
    return *current_context->draw;
}

bool names_front(GLenum buffer)
{
    return buffer == GL_FRONT || buffer == GL_FRONT_LEFT || buffer == GL_FRONT_AND_BACK || buffer == GL_LEFT;
}

GLenum real_buffer(GLenum buffer)
{
    if (!names_front(buffer))
        return buffer;
    drawable().use_front();
    return GL_BACK;
}

bool draws_to_front()
{
    if (!current_context->draws_to_front && drawable().format().is_double_buffered())
        return false;
    GLint framebuffer = 0;
    host_gl().get_integers(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    return framebuffer == 0;
}

/// Shows what has been drawn to the front buffer, or performs a deferred swap.
void show_front()
{
    drawable().make_owed_swap();
    if (draws_to_front())
        log_errors([] { drawable().flush_front(); });
}

/// Shows what was drawn to the front buffer before the program switches to the back buffer, because it may
/// flush only after switching.
void set_front(bool front)
{
    if (current_context->draws_to_front && !front && drawable().has_unshown_drawing())
        show_front();
    current_context->draws_to_front = front;
}

// Each wrapper takes the real OpenGL function as its first argument.

void draw_buffer(void (*own)(GLenum), GLenum buffer)
{
    if (buffer >= GL_FRONT_LEFT && buffer <= GL_FRONT_AND_BACK)
        set_front(names_front(buffer));
    drawable().take_in_gdi();
    own(real_buffer(buffer));
}

void read_buffer(void (*own)(GLenum), GLenum buffer)
{
    own(real_buffer(buffer));
}

void get_integers(void (*own)(GLenum, GLint *), GLenum name, GLint *values)
{
    own(name, values);
    if ((name != GL_DRAW_BUFFER && name != GL_READ_BUFFER) || *values != GL_BACK)
        return;
    if (name == GL_DRAW_BUFFER ? draws_to_front() : !drawable().format().is_double_buffered())
        *values = GL_FRONT;
}

void flush(void (*own)())
{
    own();
    show_front();
}

void push_attributes(void (*own)(GLbitfield), GLbitfield groups)
{
    own(groups);
    auto &stack = current_context->pushed_fronts;
    if (stack.size() < 64) // deeper than OpenGL's attribute stack
        stack.push_back(groups & GL_COLOR_BUFFER_BIT ? std::optional{current_context->draws_to_front}
                                                     : std::nullopt);
}

void pop_attributes(void (*own)())
{
    if (auto &stack = current_context->pushed_fronts; !stack.empty()) {
        const bool front = stack.back().value_or(current_context->draws_to_front);
        stack.pop_back();
        set_front(front);
    }
    own();
}

template <typename... Args>
void begin_frame(void (*own)(Args...), Args... args)
{
    drawable().make_owed_swap();
    drawable().follow_size();
    drawable().take_in_gdi();
    own(args...);
}

template <typename... Args>
void after_gdi(void (*own)(Args...), Args... args)
{
    drawable().take_in_gdi();
    own(args...);
}

/// A function's name, as a template argument.
template <size_t Length>
struct Name {
    constexpr Name(const char (&given)[Length]) { std::copy_n(given, Length, text); }
    char text[Length]{};
};

using Wrappers = std::map<std::string_view, HostLibrary::Symbol>;

/// Makes a plain function, with the arguments of OpenGL's own, out of a wrapper.
template <Name Function, typename... Args>
Wrappers::value_type wrap(std::type_identity_t<void (*)(void (*)(Args...), Args...)> wrapper)
{
    static void (*const own)(Args...) = egl().function(Function.text);
    static const auto around = wrapper;
    return {Function.text, {reinterpret_cast<void *>(+[](Args... args) { around(own, args...); })}};
}

Wrappers make_wrappers()
{
    using Data = const void *;
    return {
        wrap<"glDrawBuffer", GLenum>(draw_buffer),
        wrap<"glReadBuffer", GLenum>(read_buffer),
        wrap<"glGetIntegerv", GLenum, GLint *>(get_integers),
        wrap<"glFlush">(flush),
        wrap<"glFinish">(flush),
        wrap<"glPushAttrib", GLbitfield>(push_attributes),
        wrap<"glPopAttrib">(pop_attributes),
        // The first frame after a resize starts with one of these.
        wrap<"glClear", GLbitfield>(begin_frame),
        wrap<"glViewport", GLint, GLint, GLsizei, GLsizei>(begin_frame),
        // Almost any other drawing on a kept picture starts with one of these calls.
        wrap<"glBegin", GLenum>(after_gdi),
        wrap<"glBitmap", GLsizei, GLsizei, GLfloat, GLfloat, GLfloat, GLfloat, const GLubyte *>(after_gdi),
        wrap<"glCallList", GLuint>(after_gdi),
        wrap<"glCallLists", GLsizei, GLenum, Data>(after_gdi),
        wrap<"glDrawArrays", GLenum, GLint, GLsizei>(after_gdi),
        wrap<"glDrawElements", GLenum, GLsizei, GLenum, Data>(after_gdi),
        wrap<"glDrawPixels", GLsizei, GLsizei, GLenum, GLenum, Data>(after_gdi),
        wrap<"glReadPixels", GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void *>(after_gdi),
        wrap<"glScissor", GLint, GLint, GLsizei, GLsizei>(after_gdi),
    };
}

} // namespace

void leave_current_context()
{
    if (current_context && drawable().has_unshown_drawing())
        show_front();
}

void enter_context(ContextState *context)
{
    current_context = context;
    if (context && !std::exchange(context->has_been_current, true))
        TRACE("context %p is OpenGL %s on %s\n", context, host_gl().get_string(GL_VERSION),
              host_gl().get_string(GL_RENDERER));
}

HostLibrary::Symbol wrapped_gl_function(const char *name)
{
    static const Wrappers &wrappers = *new Wrappers{make_wrappers()};
    const auto found = wrappers.find(name);
    return found == wrappers.end() ? egl().function(name) : found->second;
}

} // namespace winekms
