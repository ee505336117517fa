// SPDX-License-Identifier: LGPL-2.1-or-later

#include "opengl/egl.hpp"

#include "base/lookup.hpp"
#include "base/text.hpp"
#include "killed_threads.hpp"
#include "window/view.hpp"

namespace winekms {
namespace {

const Egl *load_egl()
{
    auto loaded = std::make_unique<Egl>();
    if (!loaded->get_platform_display || !loaded->wayland)
        throw missing_packages("OpenGL and Direct3D need libEGL", Need::opengl);
    loaded->display =
        loaded->get_platform_display(EGL_PLATFORM_WAYLAND_KHR, mesa_connection().display(), nullptr);
    if (!loaded->initialize(loaded->display, nullptr, nullptr) ||
        !loaded->has_extension("EGL_KHR_no_config_context"))
        throw missing_packages("EGL finds no driver for OpenGL and Direct3D", Need::opengl);
    TRACE("EGL %s, from %s\n", loaded->query_string(loaded->display, EGL_VERSION),
          loaded->query_string(loaded->display, EGL_VENDOR));
    return loaded.release();
}

} // namespace

bool Egl::has_extension(std::string_view name) const
{
    return contains(split(query_string(display, EGL_EXTENSIONS), " "), name);
}

const Egl &egl()
{
    static const Egl *instance = load_egl();
    await_this_thread_at_exit();
    return *instance;
}

EglContext make_egl_context(EGLContext share, std::vector<EGLint> attributes)
{
    attributes.push_back(EGL_NONE);
    egl().bind_api(EGL_OPENGL_API); // each thread has its own choice
    return EglContext{egl().create_context(egl().display, EGL_NO_CONFIG_KHR, share, attributes.data())};
}

} // namespace winekms
