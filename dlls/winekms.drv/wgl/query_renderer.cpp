// SPDX-License-Identifier: LGPL-2.1-or-later

// WGL_WINE_query_renderer, from which wined3d takes the GPU's ids and memory.

#include "opengl/gl.hpp"
#include "opengl/render_gpu.hpp"
#include "wgl/context.hpp"

namespace winekms {
namespace {

/// In MiB.
GLuint video_memory(const RenderGpu &gpu)
{
    constexpr GLenum dedicated_kib = 0x9047;
    if (gpu.memory)
        return gpu.memory >> 20;
    // The one answer that NVIDIA's driver has, and Mesa's for a GPU with memory of its own.
    if (GLint kib = 0; current()) {
        host_gl().get_integers(dedicated_kib, &kib);
        if (kib > 0)
            return kib >> 10;
        host_gl().get_error();
    }
    return machine_memory() >> 20;
}

BOOL query_integer(GLenum attribute, GLuint *value)
{
    return or_else<BOOL>(FALSE, [&] {
        const RenderGpu gpu = render_gpu();
        switch (attribute) {
        case WGL_RENDERER_VENDOR_ID_WINE:
            *value = gpu.pci.vendor;
            return TRUE;
        case WGL_RENDERER_DEVICE_ID_WINE:
            *value = gpu.pci.device;
            return TRUE;
        case WGL_RENDERER_ACCELERATED_WINE:
            *value = gpu.is_accelerated;
            return TRUE;
        case WGL_RENDERER_VIDEO_MEMORY_WINE:
            *value = video_memory(gpu);
            return TRUE;
        default:
            return FALSE;
        }
    });
}

const char *query_string(GLenum attribute)
{
    if (!current() || (attribute != WGL_RENDERER_VENDOR_ID_WINE && attribute != WGL_RENDERER_DEVICE_ID_WINE))
        return nullptr;
    return reinterpret_cast<const char *>(
        host_gl().get_string(attribute == WGL_RENDERER_VENDOR_ID_WINE ? GL_VENDOR : GL_RENDERER));
}

} // namespace

void add_renderer_entries(opengl_funcs &funcs)
{
    funcs.ext.p_wglQueryCurrentRendererIntegerWINE = query_integer;
    funcs.ext.p_wglQueryCurrentRendererStringWINE = query_string;
    funcs.ext.p_wglQueryRendererIntegerWINE = [](HDC, GLint renderer, GLenum attribute,
                                                 GLuint *value) -> BOOL {
        return renderer == 0 && query_integer(attribute, value);
    };
    funcs.ext.p_wglQueryRendererStringWINE = [](HDC, GLint renderer, GLenum attribute) {
        return renderer == 0 ? query_string(attribute) : nullptr;
    };
}

} // namespace winekms
