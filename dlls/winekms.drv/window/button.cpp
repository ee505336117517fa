#include "window/button.hpp"

#include "gdi/gdi.hpp"

namespace winekms {

WindowButton::WindowButton(HWND window)
    : layer_(server(), window_id(window), LayerRole::button), swapchain_(server(), layer_.surface())
{
}

SharedPixels WindowButton::draw(HWND window)
{
    Size size;
    NONCLIENTMETRICSW metrics{.cbSize = sizeof(metrics)};
    with_dpi(0, [&] {
        size = {NtUserGetSystemMetrics(SM_CXMINIMIZED), NtUserGetSystemMetrics(SM_CYMINIMIZED)};
        NtUserSystemParametersInfo(SPI_GETNONCLIENTMETRICS, sizeof(metrics), &metrics, 0);
    });
    const ENUMLOGFONTEXDVW lettering{{metrics.lfCaptionFont}};
    const GdiObject font{NtGdiHfontCreate(&lettering, sizeof(lettering), 0, 0, nullptr)};
    // With these given, Wine sends the program no message.
    std::array<WCHAR, 128> title{};
    NtUserInternalGetWindowText(window, title.data(), title.size());
    HICON icon = NtUserInternalGetWindowIcon(window, ICON_SMALL);

    SharedPixels picture{size};
    const GdiObject bitmap = bitmap_over(picture);
    const GdiObject dc{NtGdiCreateCompatibleDC(nullptr)};
    NtGdiSelectBitmap(dc.get(), bitmap.get());
    const RECT inside{1, 1, size.width - 1, size.height - 1}; // black parts it from its neighbours
    NtUserDrawCaptionTemp(window, dc.get(), &inside, font.get(), icon, title.data(),
                          DC_INBUTTON | DC_TEXT | (icon ? DC_ICON : 0));
    NtUserDestroyCursor(icon, 0);
    return picture;
}

void WindowButton::show(const SharedPixels &picture)
{
    swapchain_.present(picture.row(0), picture.size(), Rect::of(picture.size()), {});
}

} // namespace winekms
