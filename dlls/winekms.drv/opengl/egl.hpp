// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/host_library.hpp"
#include "driver.hpp"
#include "missing_packages.hpp"

#include <wayland-egl-core.h>

#ifdef ALL_EGL_FUNCS // Wine 11 declares EGL itself, in a way that clashes with EGL's own headers
#define EGL_CALL(name) PFN_##name
#else
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#define EGL_CALL(name) decltype(&(name))
#endif

namespace winekms {

/// libEGL, and its display on the server.
struct Egl {
    HostLibrary library{"libEGL.so.1"};
    HostLibrary wayland{"libwayland-egl.so.1"};

    EGL_CALL(eglBindAPI) bind_api = library["eglBindAPI"];
    EGL_CALL(eglChooseConfig) choose_config = library["eglChooseConfig"];
    EGL_CALL(eglCreateContext) create_context = library["eglCreateContext"];
    EGL_CALL(eglCreatePlatformWindowSurface) create_surface = library["eglCreatePlatformWindowSurface"];
    EGL_CALL(eglDestroyContext) destroy_context = library["eglDestroyContext"];
    EGL_CALL(eglDestroySurface) destroy_surface = library["eglDestroySurface"];
    EGL_CALL(eglGetConfigAttrib) get_config_attrib = library["eglGetConfigAttrib"];
    EGL_CALL(eglGetCurrentContext) current_context = library["eglGetCurrentContext"];
    EGL_CALL(eglGetCurrentSurface) current_surface = library["eglGetCurrentSurface"];
    EGL_CALL(eglGetError) error = library["eglGetError"];
    EGL_CALL(eglGetPlatformDisplay) get_platform_display = library["eglGetPlatformDisplay"];
    EGL_CALL(eglGetProcAddress) get_proc_address = library["eglGetProcAddress"];
    EGL_CALL(eglInitialize) initialize = library["eglInitialize"];
    EGL_CALL(eglMakeCurrent) make_current = library["eglMakeCurrent"];
    EGL_CALL(eglQueryString) query_string = library["eglQueryString"];
    EGL_CALL(eglQuerySurface) query_surface = library["eglQuerySurface"];
    EGL_CALL(eglSwapBuffers) swap_buffers = library["eglSwapBuffers"];
    EGL_CALL(eglSwapInterval) swap_interval = library["eglSwapInterval"];
    decltype(&wl_egl_window_create) create_window = wayland["wl_egl_window_create"];
    decltype(&wl_egl_window_destroy) destroy_window = wayland["wl_egl_window_destroy"];
    decltype(&wl_egl_window_resize) resize_window = wayland["wl_egl_window_resize"];

    EGLDisplay display = EGL_NO_DISPLAY;

    bool has_extension(std::string_view name) const;
    HostLibrary::Symbol function(const char *name) const
    {
        return {reinterpret_cast<void *>(get_proc_address(name))};
    }
};

/// Loads libEGL on first use. Throws an Error that names the missing package. Where win32u uses EGL itself,
/// win32u gets the same display.
const Egl &egl();

struct EglContextDeleter {
    void operator()(EGLContext context) const { egl().destroy_context(egl().display, context); }
};

using EglContext = std::unique_ptr<void, EglContextDeleter>;

/// On destruction, restores the EGL context and surfaces that were current at construction.
class CurrentRestorer {
public:
    CurrentRestorer() = default;
    CurrentRestorer(const CurrentRestorer &) = delete;
    CurrentRestorer &operator=(const CurrentRestorer &) = delete;
    ~CurrentRestorer() { egl().make_current(egl().display, draw, read, context); }

    const EGLContext context = egl().current_context();
    const EGLSurface draw = egl().current_surface(EGL_DRAW);
    const EGLSurface read = egl().current_surface(EGL_READ);
};

/// For desktop OpenGL on a surface of any format. Null where the attributes cannot be met.
EglContext make_egl_context(EGLContext share, std::vector<EGLint> attributes);

} // namespace winekms
