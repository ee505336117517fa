// SPDX-License-Identifier: LGPL-2.1-or-later

#include "wgl/drawables.hpp"

#include "gdi/display_dc.hpp"
#include "wgl/pixel_formats.hpp"

namespace winekms {

std::shared_ptr<Drawable> existing_drawable(HWND window)
{
    return process().windows.get(window, &WindowRecord::drawable).lock();
}

std::shared_ptr<Drawable> pbuffer_of(HDC dc)
{
    const DisplayDc *link = process().device_contexts.get(dc);
    return link ? link->pbuffer : nullptr;
}

std::shared_ptr<Drawable> drawable_of(HDC dc)
{
    HWND window = NtUserWindowFromDC(dc);
    if (!window)
        return pbuffer_of(dc);
    const PixelFormat *format = find_pixel_format(window_format(window).in_use);
    std::shared_ptr<Drawable> drawable = existing_drawable(window);
    if (!format || (drawable && drawable->format() == *format))
        return drawable;
    drawable = std::make_shared<Drawable>(window, *format);
    process().windows.set(window, &WindowRecord::drawable, drawable);
    return drawable;
}

WindowFormat window_format(HWND window)
{
    return process().windows.get(window, &WindowRecord::format);
}

void set_window_format(HWND window, const WindowFormat &format)
{
    process().windows.set(window, &WindowRecord::format, format);
}

} // namespace winekms
