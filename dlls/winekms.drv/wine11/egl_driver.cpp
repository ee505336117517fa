// SPDX-License-Identifier: LGPL-2.1-or-later

// win32u runs WGL on EGL itself. The driver gives it surfaces, and tells the wrappers which surface is
// current.

#include "wine11/egl_driver.hpp"

#include "killed_threads.hpp"
#include "opengl/gl_wrappers.hpp"
#include "wine11/client_surface.hpp"

namespace winekms {
namespace {

struct Context : ContextState {
    void *handle = nullptr; ///< that of win32u's own driver
};

/// For WGL_ARB_render_texture.
struct Texture {
    GLenum format = 0;
    GLenum target = 0; ///< of a cube map, the chosen face
    GLint level = 0;
};

/// win32u allocates this, zeroed, and frees it.
struct WineDrawable : opengl_drawable {
    static WineDrawable &of(opengl_drawable *base) { return *static_cast<WineDrawable *>(base); }

    std::shared_ptr<Drawable> *drawable;
    Texture texture;
};

const opengl_drawable_funcs drawable_funcs{
    .destroy =
        [](opengl_drawable *base) {
            base->surface = EGL_NO_SURFACE; // the Drawable destroys the surface
            delete WineDrawable::of(base).drawable;
        },
    .flush = [](opengl_drawable *, UINT) {}, // the wrappers do this
    .swap = [](opengl_drawable *base) -> BOOL {
        log_errors([&] { (*WineDrawable::of(base).drawable)->swap_buffers(std::abs(base->interval)); });
        return TRUE;
    },
};

/// Null where EGL has given no surface.
opengl_drawable *hand_over(std::shared_ptr<Drawable> drawable, int format, client_surface *client)
{
    auto held = std::make_unique<std::shared_ptr<Drawable>>(std::move(drawable));
    void *memory = (*held)->surface()
                       ? opengl_drawable_create(sizeof(WineDrawable), &drawable_funcs, format, client)
                       : nullptr;
    auto *made = static_cast<WineDrawable *>(memory);
    if (made) {
        made->surface = (*held)->surface();
        made->drawable = held.release();
    }
    return made;
}

BOOL create_surface(HWND window, int format, opengl_drawable **made)
{
    return or_else<BOOL>(FALSE, [&] {
        const auto drawable = std::make_shared<Drawable>(window, surface_format(format));
        *made = hand_over(drawable, format, make_client_surface(drawable->view()).get());
        return *made != nullptr;
    });
}

// NOLINTNEXTLINE(readability-non-const-parameter): the form is win32u's
BOOL create_pbuffer(HDC /*dc*/, int format, BOOL takes_smaller, GLenum texture_format, GLenum target,
                    GLint /*levels*/, GLsizei *width, GLsizei *height, opengl_drawable **made)
{
    const Size size{std::min(*width, largest_pbuffer), std::min(*height, largest_pbuffer)};
    if (size != Size{*width, *height} && !takes_smaller)
        return FALSE;
    *width = size.width;
    *height = size.height;
    return or_else<BOOL>(FALSE, [&] {
        *made = hand_over(std::make_shared<Drawable>(size, surface_format(format)), format, nullptr);
        if (*made)
            WineDrawable::of(*made).texture = {
                texture_format, target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target};
        return *made != nullptr;
    });
}

BOOL choose_image(HDC /*dc*/, opengl_drawable *pbuffer, GLenum face, GLint level)
{
    Texture &texture = WineDrawable::of(pbuffer).texture;
    if (face && texture.target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
        texture.target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)
        texture.target = face;
    texture.level = std::min(level, 30);
    return TRUE;
}

/// win32u's own implementation supports neither cube faces nor mipmap levels.
UINT bind_texture(HDC /*dc*/, opengl_drawable *pbuffer, GLenum buffer)
{
    const Drawable &drawable = **WineDrawable::of(pbuffer).drawable;
    const auto [format, target, level] = WineDrawable::of(pbuffer).texture;
    if (buffer == GL_NONE)
        return TRUE; // a release; the texture has a copy
    return current_context &&
           drawable.copy_to_texture(target, level, format == GL_RGB ? GL_RGB : drawable.format().storage());
}

BOOL create_context(int format, void *share, const int *attributes, void **made)
{
    await_this_thread_at_exit();
    auto context = std::unique_ptr<Context>{new (std::nothrow) Context};
    if (!context ||
        !wine_egl.defaults.p_context_create(format, share ? static_cast<Context *>(share)->handle : nullptr,
                                            attributes, &context->handle))
        return FALSE;
    *made = context.release();
    return TRUE;
}

BOOL destroy_context(void *data)
{
    const std::unique_ptr<Context> context{static_cast<Context *>(data)};
    if (current_context == context.get())
        enter_context(nullptr);
    return wine_egl.defaults.p_context_destroy(context->handle);
}

BOOL make_current(opengl_drawable *draw, opengl_drawable *read, void *data)
{
    await_this_thread_at_exit();
    auto *context = static_cast<Context *>(data);
    const auto drawable = context ? *WineDrawable::of(draw).drawable : nullptr;
    leave_current_context();
    if (drawable)
        drawable->follow_size();
    if (!wine_egl.defaults.p_make_current(draw, read, context ? context->handle : nullptr))
        return FALSE;
    if (current_context)
        current_context->draw.reset(); // win32u decides how long a surface lasts
    if (context)
        context->draw = drawable;
    enter_context(context);
    return TRUE;
}

void choose_platform(egl_platform *platform)
{
    platform->type = EGL_PLATFORM_WAYLAND_KHR;
    platform->native_display = mesa_connection().display();
    platform->force_pbuffer_formats = TRUE;
    wine_egl.platform = platform;
}

} // namespace

UINT init_opengl(UINT /*version*/, const opengl_funcs *host, const opengl_driver_funcs **funcs)
{
    try {
        egl();
        if (!host->egl_handle)
            throw Error("OpenGL and Direct3D need a Wine that was built with EGL");
    } catch (const std::exception &error) {
        // Wine 11.10's explorer.exe asks at every start, whether or not a program wants OpenGL.
        if (!process().is_explorer)
            std::fprintf(stderr, "winekms.drv: %s\n", error.what());
        return STATUS_NOT_SUPPORTED;
    }
    static opengl_driver_funcs own;
    own = wine_egl.defaults = **funcs;
    own.p_init_egl_platform = choose_platform;
    own.p_get_proc_address = [](const char *name) -> void * { return wrapped_gl_function(name); };
    own.p_surface_create = create_surface;
    own.p_context_create = create_context;
    own.p_context_destroy = destroy_context;
    own.p_make_current = make_current;
    own.p_pbuffer_create = create_pbuffer;
    own.p_pbuffer_updated = choose_image;
    own.p_pbuffer_bind = bind_texture;
    add_format_entries(own);
    *funcs = &own;
    return STATUS_SUCCESS;
}

} // namespace winekms
