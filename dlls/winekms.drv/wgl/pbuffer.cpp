// SPDX-License-Identifier: LGPL-2.1-or-later

// WGL_ARB_pbuffer and WGL_ARB_render_texture.

#include "gdi/display_dc.hpp"
#include "wgl/context.hpp"

/// Wine declares this, and leaves it to the driver to define.
struct wgl_pbuffer {
    std::shared_ptr<winekms::Drawable> drawable;
    winekms::GdiObject dc;
    int texture_format = WGL_NO_TEXTURE_ARB;
    int texture_target = WGL_NO_TEXTURE_ARB;
    int has_mipmaps = 0;
    int level = 0;
    int face = WGL_TEXTURE_CUBE_MAP_POSITIVE_X_ARB;
};

namespace winekms {
namespace {

/// False for a value that the extension does not have.
bool read_attributes(wgl_pbuffer &pbuffer, const int *pairs, bool &takes_smaller)
{
    for (; pairs && *pairs; pairs += 2) {
        if (*pairs == WGL_PBUFFER_LARGEST_ARB)
            takes_smaller = pairs[1];
        else if (*pairs == WGL_TEXTURE_FORMAT_ARB)
            pbuffer.texture_format = pairs[1];
        else if (*pairs == WGL_TEXTURE_TARGET_ARB)
            pbuffer.texture_target = pairs[1];
        else if (*pairs == WGL_MIPMAP_TEXTURE_ARB)
            pbuffer.has_mipmaps = pairs[1];
    }
    const auto is_among = [](int value, int first, int last) {
        return value == WGL_NO_TEXTURE_ARB || (value >= first && value <= last);
    };
    return is_among(pbuffer.texture_format, WGL_TEXTURE_RGB_ARB, WGL_TEXTURE_RGBA_ARB) &&
           is_among(pbuffer.texture_target, WGL_TEXTURE_CUBE_MAP_ARB, WGL_TEXTURE_2D_ARB);
}

wgl_pbuffer *create_pbuffer(HDC /*dc*/, int number, int width, int height, const int *pairs)
{
    return or_else<wgl_pbuffer *>(nullptr, [&]() -> wgl_pbuffer * {
        const PixelFormat *format = find_pixel_format(number);
        auto pbuffer = std::make_unique<wgl_pbuffer>();
        const Size size{std::min(width, largest_pbuffer), std::min(height, largest_pbuffer)};
        bool takes_smaller = false;
        const DWORD error = !format ? ERROR_INVALID_PIXEL_FORMAT
                            : size.empty() || !read_attributes(*pbuffer, pairs, takes_smaller)
                                ? ERROR_INVALID_DATA
                            : size != Size{width, height} && !takes_smaller ? ERROR_NO_SYSTEM_RESOURCES
                                                                            : ERROR_SUCCESS;
        if (error) {
            fail_with(error);
            return nullptr;
        }
        pbuffer->drawable = std::make_shared<Drawable>(size, *format);
        pbuffer->dc.reset(NtGdiOpenDCW(nullptr, nullptr, nullptr, 0, TRUE, nullptr, nullptr, nullptr));
        DisplayDc *link = process().device_contexts.get(pbuffer->dc.get());
        if (!link || !pbuffer->drawable->surface()) {
            fail_with(ERROR_NO_SYSTEM_RESOURCES);
            return nullptr;
        }
        link->pbuffer = pbuffer->drawable;
        link->pbuffer_format = number;
        return pbuffer.release();
    });
}

BOOL query_pbuffer(wgl_pbuffer *pbuffer, int name, int *value)
{
    const std::initializer_list<std::pair<int, int>> known{
        {WGL_PBUFFER_WIDTH_ARB, pbuffer->drawable->size().width},
        {WGL_PBUFFER_HEIGHT_ARB, pbuffer->drawable->size().height},
        {WGL_PBUFFER_LOST_ARB, FALSE},
        {WGL_TEXTURE_FORMAT_ARB, pbuffer->texture_format},
        {WGL_TEXTURE_TARGET_ARB, pbuffer->texture_target},
        {WGL_MIPMAP_TEXTURE_ARB, pbuffer->has_mipmaps},
        {WGL_MIPMAP_LEVEL_ARB, pbuffer->level},
        {WGL_CUBE_MAP_FACE_ARB, pbuffer->face},
    };
    const auto *found = std::ranges::find(known, name, &std::pair<int, int>::first);
    if (found == known.end())
        return fail_with(ERROR_INVALID_DATA);
    *value = found->second;
    return TRUE;
}

BOOL set_attributes(wgl_pbuffer *pbuffer, const int *pairs)
{
    for (; pairs && *pairs; pairs += 2) {
        if (*pairs == WGL_MIPMAP_LEVEL_ARB && pairs[1] >= 0 && pairs[1] < 31)
            pbuffer->level = pairs[1];
        else if (*pairs == WGL_CUBE_MAP_FACE_ARB && pairs[1] >= WGL_TEXTURE_CUBE_MAP_POSITIVE_X_ARB &&
                 pairs[1] <= WGL_TEXTURE_CUBE_MAP_NEGATIVE_Z_ARB)
            pbuffer->face = pairs[1];
        else
            return fail_with(ERROR_INVALID_DATA);
    }
    return TRUE;
}

/// Copies the pbuffer into the chosen level and face of the bound texture.
BOOL bind_texture(wgl_pbuffer *pbuffer, int /*buffer*/)
{
    if (!current() || pbuffer->texture_format == WGL_NO_TEXTURE_ARB ||
        pbuffer->texture_target == WGL_NO_TEXTURE_ARB)
        return fail_with(ERROR_INVALID_OPERATION);
    const GLenum storage =
        pbuffer->texture_format == WGL_TEXTURE_RGB_ARB ? GL_RGB : pbuffer->drawable->format().storage();
    const GLenum target =
        pbuffer->texture_target == WGL_TEXTURE_1D_ARB ? GL_TEXTURE_1D
        : pbuffer->texture_target == WGL_TEXTURE_2D_ARB
            ? GL_TEXTURE_2D
            : GL_TEXTURE_CUBE_MAP_POSITIVE_X + pbuffer->face - WGL_TEXTURE_CUBE_MAP_POSITIVE_X_ARB;
    return pbuffer->drawable->copy_to_texture(target, pbuffer->level, storage) ? TRUE : fail_with(ERROR_BUSY);
}

} // namespace

void add_pbuffer_entries(opengl_funcs &funcs)
{
    funcs.ext.p_wglCreatePbufferARB = create_pbuffer;
    funcs.ext.p_wglDestroyPbufferARB = [](wgl_pbuffer *pbuffer) -> BOOL {
        delete pbuffer;
        return TRUE;
    };
    funcs.ext.p_wglGetPbufferDCARB = [](wgl_pbuffer *pbuffer) -> HDC { return pbuffer->dc.get(); };
    funcs.ext.p_wglReleasePbufferDCARB = [](wgl_pbuffer *pbuffer, HDC dc) -> int {
        return dc == pbuffer->dc.get() ? TRUE : fail_with(ERROR_DC_NOT_FOUND);
    };
    funcs.ext.p_wglQueryPbufferARB = query_pbuffer;
    funcs.ext.p_wglSetPbufferAttribARB = set_attributes;
    funcs.ext.p_wglBindTexImageARB = bind_texture;
    funcs.ext.p_wglReleaseTexImageARB = [](wgl_pbuffer *, int) -> BOOL {
        return TRUE;
    }; // the texture has a copy
}

} // namespace winekms
