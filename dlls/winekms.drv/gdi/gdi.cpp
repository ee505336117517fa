// SPDX-License-Identifier: LGPL-2.1-or-later

#include "gdi/gdi.hpp"

namespace winekms {

std::vector<Rect> region_rects(HRGN region)
{
    const DWORD bytes = NtGdiGetRegionData(region, 0, nullptr);
    std::vector<RECT> storage(bytes / sizeof(RECT) + 1);
    auto *data = reinterpret_cast<RGNDATA *>(storage.data());
    std::vector<Rect> rects;
    if (bytes && NtGdiGetRegionData(region, bytes, data)) {
        for (const RECT &rect : std::span{reinterpret_cast<const RECT *>(data->Buffer), data->rdh.nCount})
            rects.push_back(from_win32(rect));
    }
    return rects;
}

BITMAPINFO bitmap_info(Size size)
{
    return {.bmiHeader = {.biSize = sizeof(BITMAPINFOHEADER),
                          .biWidth = size.width,
                          .biHeight = -size.height,
                          .biPlanes = 1,
                          .biBitCount = 32,
                          .biCompression = BI_RGB,
                          .biSizeImage = static_cast<DWORD>(size.area() * 4)}};
}

GdiObject bitmap_over(const SharedPixels &pixels)
{
    const GdiObject model{NtGdiCreateCompatibleDC(nullptr)};
    const auto [width, height] = pixels.size();
    D3DKMT_CREATEDCFROMMEMORY memory{.pMemory = pixels.row(0),
                                     .Format = D3DDDIFMT_A8R8G8B8,
                                     .Width = static_cast<UINT>(width),
                                     .Height = static_cast<UINT>(height),
                                     .Pitch = static_cast<UINT>(width) * 4,
                                     .hDeviceDc = model.get()};
    if (NtGdiDdDDICreateDCFromMemory(&memory) != STATUS_SUCCESS)
        throw Error("GDI makes no bitmap of " + std::to_string(width) + "x" + std::to_string(height));
    NtGdiDeleteObjectApp(memory.hDc);
    return GdiObject{memory.hBitmap};
}

} // namespace winekms
