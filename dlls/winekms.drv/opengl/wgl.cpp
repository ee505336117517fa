#include "opengl/wgl.hpp"

#include "opengl/drawable.hpp"

/// Wine declares this, and leaves it to the driver to define.
struct wgl_context {
    winekms::EglContext handle;
    std::vector<EGLint> attributes;
    bool has_been_current = false;
    bool is_current = false;
    bool is_shared = false;
    bool draws_to_front = false;
    std::shared_ptr<winekms::Drawable> draw, read;
    /// EGL gives a surface to one thread at a time. While another has the window's, this one lies over it.
    std::shared_ptr<winekms::Drawable> stand_in;
    /// Every window that it has drawn on keeps its picture while the context draws on another.
    std::vector<std::shared_ptr<winekms::Drawable>> drawn_on;
};

namespace winekms {
namespace {

constexpr const char *wgl_extensions =
    "WGL_ARB_create_context WGL_ARB_create_context_profile WGL_ARB_extensions_string "
    "WGL_ARB_framebuffer_sRGB "
    "WGL_ARB_make_current_read WGL_ARB_multisample WGL_ARB_pixel_format WGL_EXT_extensions_string "
    "WGL_EXT_framebuffer_sRGB WGL_EXT_swap_control WGL_WINE_pixel_format_passthrough";

thread_local wgl_context *current = nullptr;

BOOL fail_with(DWORD error)
{
    RtlSetLastWin32Error(error);
    return FALSE;
}

// Contexts

/// Nothing for an attribute that WGL_ARB_create_context does not have.
std::optional<std::vector<EGLint>> to_egl_attributes(const int *pairs)
{
    // Flags and profiles have the same bits in both.
    std::vector<EGLint> attributes;
    for (; pairs && *pairs; pairs += 2) {
        const EGLint name = *pairs == WGL_CONTEXT_MAJOR_VERSION_ARB   ? EGL_CONTEXT_MAJOR_VERSION
                            : *pairs == WGL_CONTEXT_MINOR_VERSION_ARB ? EGL_CONTEXT_MINOR_VERSION
                            : *pairs == WGL_CONTEXT_FLAGS_ARB         ? EGL_CONTEXT_FLAGS_KHR
                            : *pairs == WGL_CONTEXT_PROFILE_MASK_ARB  ? EGL_CONTEXT_OPENGL_PROFILE_MASK
                                                                      : EGL_NONE;
        if (name != EGL_NONE)
            attributes.insert(attributes.end(), {name, pairs[1]});
        else if (pairs[1] != 0 && pairs[1] != GL_NO_RESET_NOTIFICATION_ARB)
            return std::nullopt;
    }
    return attributes;
}

wgl_context *create_context(HDC dc, wgl_context *share, const int *pairs)
{
    return or_else<wgl_context *>(nullptr, [&]() -> wgl_context * {
        const auto attributes = to_egl_attributes(pairs);
        const bool has_format = window_format(NtUserWindowFromDC(dc)).in_use;
        EglContext handle = attributes && has_format
                                ? make_egl_context(share ? share->handle.get() : nullptr, *attributes)
                                : nullptr;
        if (!handle) {
            TRACE("no context: EGL error %#x\n", egl().error());
            fail_with(!has_format  ? ERROR_INVALID_PIXEL_FORMAT
                      : attributes ? ERROR_INVALID_VERSION_ARB
                                   : ERROR_INVALID_PARAMETER);
            return nullptr;
        }
        if (share)
            share->is_shared = true;
        return new wgl_context{
            .handle = std::move(handle), .attributes = *attributes, .is_shared = share != nullptr};
    });
}

/// EGL shares only from a context's creation on, so one of the two is made again.
BOOL share_lists(wgl_context *source, wgl_context *target)
{
    if ((target->has_been_current || target->is_shared) && !source->has_been_current && !source->is_shared)
        std::swap(source, target);
    if (target->is_current || target->is_shared)
        return fail_with(ERROR_INVALID_OPERATION);
    return or_else<BOOL>(FALSE, [&] {
        EglContext handle = make_egl_context(source->handle.get(), target->attributes);
        if (!handle)
            return FALSE;
        target->handle = std::move(handle);
        source->is_shared = target->is_shared = true;
        return TRUE;
    });
}

void remember_drawable(wgl_context &context)
{
    if (std::ranges::find(context.drawn_on, context.draw) != context.drawn_on.end())
        return;
    std::erase_if(context.drawn_on, [](const auto &old) { return Drawable::existing(old->window()) != old; });
    context.drawn_on.push_back(context.draw);
}

bool bind_drawables(wgl_context &context, const std::shared_ptr<Drawable> &draw,
                    const std::shared_ptr<Drawable> &read)
{
    draw->follow_size();
    if (!egl().make_current(egl().display, draw->surface(), read->surface(), context.handle.get()))
        return false;
    context.draw = draw;
    context.read = read;
    return true;
}

bool bind_or_stand_in(wgl_context &context, const std::shared_ptr<Drawable> &draw,
                      const std::shared_ptr<Drawable> &read)
{
    if (bind_drawables(context, draw, read)) {
        context.stand_in.reset();
        remember_drawable(context);
        return true;
    }
    auto &own = context.stand_in;
    if (!own || own->window() != draw->window() || &own->format() != &draw->format())
        own = std::make_shared<Drawable>(draw->window(), draw->format());
    return bind_drawables(context, own, read == draw ? own : read);
}

BOOL make_current(HDC draw_dc, HDC read_dc, wgl_context *context)
{
    return or_else<BOOL>(FALSE, [&] {
        const auto draw = context ? Drawable::of(NtUserWindowFromDC(draw_dc)) : nullptr;
        const auto read = context && read_dc != draw_dc ? Drawable::of(NtUserWindowFromDC(read_dc)) : draw;
        if (context && (!draw || !read))
            return fail_with(ERROR_INVALID_PIXEL_FORMAT);
        egl().bind_api(EGL_OPENGL_API);
        if (context ? !bind_or_stand_in(*context, draw, read)
                    : !egl().make_current(egl().display, nullptr, nullptr, nullptr))
            return fail_with(ERROR_INVALID_HANDLE);
        if (current)
            current->is_current = false;
        current = context;
        if (context && !context->has_been_current)
            TRACE("context %p is OpenGL %s on %s\n", context, egl().host.gl.p_glGetString(GL_VERSION),
                  egl().host.gl.p_glGetString(GL_RENDERER));
        if (context)
            context->has_been_current = context->is_current = true;
        return TRUE;
    });
}

// Windows

BOOL set_pixel_format(HDC dc, int number, bool by_program)
{
    HWND window = NtUserWindowFromDC(dc);
    WindowFormat format = window_format(window);
    if (!window || !find_pixel_format(number))
        return fail_with(ERROR_INVALID_PIXEL_FORMAT);
    if (by_program && format.chosen)
        return format.chosen == number;
    format.in_use = number;
    format.chosen = by_program ? number : format.chosen;
    quietly([&] { set_window_format(window, format); });
    return TRUE;
}

BOOL swap_buffers(HDC dc)
{
    HWND window = NtUserWindowFromDC(dc);
    const WindowFormat format = window_format(window);
    if (!format.in_use)
        return fail_with(ERROR_INVALID_HANDLE);
    const bool stands_in = current && current->stand_in && current->stand_in->window() == window;
    if (const auto drawable = stands_in ? current->stand_in : Drawable::existing(window))
        quietly([&] { drawable->swap_buffers(format.swap_interval); });
    return TRUE;
}

BOOL set_swap_interval(int interval)
{
    if (interval < 0 || !current)
        return fail_with(ERROR_INVALID_DATA);
    WindowFormat format = window_format(current->draw->window());
    if (format.in_use && std::exchange(format.swap_interval, interval) != interval)
        quietly([&] { set_window_format(current->draw->window(), format); });
    return TRUE;
}

// The front buffer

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
    if (!current->draws_to_front && current->draw->format().double_buffered)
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

/// Wine calls these only while a context is current.
void wrap_gl_entries(opengl_funcs &funcs)
{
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

opengl_funcs *make_wgl_driver(void (*complete)(opengl_funcs &))
{
    static opengl_funcs funcs;
    funcs.gl = egl().host.gl;
    funcs.wgl.p_wglCopyContext = [](wgl_context *, wgl_context *, UINT) {
        return fail_with(ERROR_NOT_SUPPORTED);
    };
    funcs.wgl.p_wglCreateContext = [](HDC dc) { return create_context(dc, nullptr, nullptr); };
    funcs.wgl.p_wglDeleteContext = [](wgl_context *context) -> BOOL {
        delete context;
        return TRUE;
    };
    funcs.wgl.p_wglGetPixelFormat = [](HDC dc) { return window_format(NtUserWindowFromDC(dc)).chosen; };
    funcs.wgl.p_wglGetProcAddress = [](const char *name) -> PROC {
        return name[0] == 'g' ? egl().function(name) : PROC{};
    };
    funcs.wgl.p_wglMakeCurrent = [](HDC dc, wgl_context *context) { return make_current(dc, dc, context); };
    funcs.wgl.p_wglSetPixelFormat = [](HDC dc, int number, const PIXELFORMATDESCRIPTOR *) {
        return set_pixel_format(dc, number, true);
    };
    funcs.wgl.p_wglShareLists = share_lists;
    funcs.wgl.p_wglSwapBuffers = swap_buffers;

    funcs.ext.p_wglCreateContextAttribsARB = create_context;
    funcs.ext.p_wglGetCurrentReadDCARB = []() -> HDC {
        return nullptr;
    }; // opengl32 answers itself, if this is set
    funcs.ext.p_wglGetExtensionsStringARB = [](HDC) { return wgl_extensions; };
    funcs.ext.p_wglGetExtensionsStringEXT = [] { return wgl_extensions; };
    funcs.ext.p_wglGetSwapIntervalEXT = [] {
        return current ? window_format(current->draw->window()).swap_interval : 0;
    };
    funcs.ext.p_wglMakeContextCurrentARB = make_current;
    funcs.ext.p_wglSetPixelFormatWINE = [](HDC dc, int number) {
        return set_pixel_format(dc, number, false);
    };
    funcs.ext.p_wglSwapIntervalEXT = set_swap_interval;
    add_pixel_format_entries(funcs);
    wrap_gl_entries(funcs);
    complete(funcs);
    return &funcs;
}

} // namespace

opengl_funcs *wgl_driver(void (*complete)(opengl_funcs &))
{
    // To opengl32, -1 is a display without OpenGL.
    static opengl_funcs *funcs =
        or_else(reinterpret_cast<opengl_funcs *>(-1), [&] { return make_wgl_driver(complete); });
    return funcs;
}

} // namespace winekms
