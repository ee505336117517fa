#pragma once

#include "base/host_library.hpp"
#include "driver.hpp"
#include "missing_packages.hpp"

#define EGL_NO_X11
#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <wayland-egl-core.h>

namespace winekms {

/// libEGL, and its display on the server.
struct Egl {
    HostLibrary library{"libEGL.so.1"};
    HostLibrary wayland{"libwayland-egl.so.1"};

    PFNEGLBINDAPIPROC bind_api = library["eglBindAPI"];
    PFNEGLCHOOSECONFIGPROC choose_config = library["eglChooseConfig"];
    PFNEGLCREATECONTEXTPROC create_context = library["eglCreateContext"];
    PFNEGLCREATEPLATFORMWINDOWSURFACEPROC create_surface = library["eglCreatePlatformWindowSurface"];
    PFNEGLDESTROYCONTEXTPROC destroy_context = library["eglDestroyContext"];
    PFNEGLDESTROYSURFACEPROC destroy_surface = library["eglDestroySurface"];
    PFNEGLGETCONFIGATTRIBPROC get_config_attrib = library["eglGetConfigAttrib"];
    PFNEGLGETCURRENTCONTEXTPROC current_context = library["eglGetCurrentContext"];
    PFNEGLGETCURRENTSURFACEPROC current_surface = library["eglGetCurrentSurface"];
    PFNEGLGETERRORPROC error = library["eglGetError"];
    PFNEGLGETPLATFORMDISPLAYPROC get_platform_display = library["eglGetPlatformDisplay"];
    PFNEGLGETPROCADDRESSPROC get_proc_address = library["eglGetProcAddress"];
    PFNEGLINITIALIZEPROC initialize = library["eglInitialize"];
    PFNEGLMAKECURRENTPROC make_current = library["eglMakeCurrent"];
    PFNEGLQUERYSTRINGPROC query_string = library["eglQueryString"];
    PFNEGLSWAPBUFFERSPROC swap_buffers = library["eglSwapBuffers"];
    PFNEGLSWAPINTERVALPROC swap_interval = library["eglSwapInterval"];
    decltype(&wl_egl_window_create) create_window = wayland["wl_egl_window_create"];
    decltype(&wl_egl_window_destroy) destroy_window = wayland["wl_egl_window_destroy"];
    decltype(&wl_egl_window_resize) resize_window = wayland["wl_egl_window_resize"];

    EGLDisplay display = EGL_NO_DISPLAY;
    /// OpenGL's own functions, for the driver's use. Of the extensions, only those that it needs.
    opengl_funcs host{};

    bool has_extension(std::string_view name) const;
    HostLibrary::Symbol function(const char *name) const
    {
        return {reinterpret_cast<void *>(get_proc_address(name))};
    }
};

/// Loads it on first use. Throws an Error that names the missing package.
const Egl &egl();

struct EglContextDeleter {
    void operator()(EGLContext context) const { egl().destroy_context(egl().display, context); }
};

using EglContext = std::unique_ptr<void, EglContextDeleter>;

/// Makes current again, when it ends, what was current when it began.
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
