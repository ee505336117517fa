// SPDX-License-Identifier: LGPL-2.1-or-later

#include "shelf/piece.hpp"

#include "gdi/gdi.hpp"

namespace winekms {
namespace {

struct Metrics {
    Size button;
    int icon = 0;
    NONCLIENTMETRICSW fonts{.cbSize = sizeof(fonts)};

    Metrics()
    {
        with_dpi(0, [&] {
            button = {NtUserGetSystemMetrics(SM_CXMINIMIZED), NtUserGetSystemMetrics(SM_CYMINIMIZED)};
            icon = NtUserGetSystemMetrics(SM_CXSMICON);
            NtUserSystemParametersInfo(SPI_GETNONCLIENTMETRICS, sizeof(fonts), &fonts, 0);
        });
    }
};

GdiObject make_font(const LOGFONTW &font)
{
    const ENUMLOGFONTEXDVW lettering{{font}};
    return GdiObject{NtGdiHfontCreate(&lettering, sizeof(lettering), 0, 0, nullptr)};
}

/// Pixels that GDI draws in. They have a black border, which separates a piece from its neighbours.
struct Sheet {
    explicit Sheet(Size size, int ground = COLOR_BTNFACE) : pixels(size)
    {
        NtGdiSelectBitmap(dc.get(), bitmap.get());
        HBRUSH before = NtGdiSelectBrush(dc.get(), NtUserGetSysColorBrush(ground));
        NtGdiPatBlt(dc.get(), 1, 1, size.width - 2, size.height - 2, PATCOPY);
        NtGdiSelectBrush(dc.get(), before);
    }

    SharedPixels pixels;
    GdiObject bitmap = bitmap_over(pixels);
    GdiObject dc{NtGdiCreateCompatibleDC(nullptr)};
};

struct Line {
    HFONT font;
    std::u16string_view text;
    Size size;
};

/// Breaks after the last space that fits, or else after the last character.
void add_lines(std::vector<Line> &lines, HFONT font, std::u16string_view text, int room)
{
    const GdiObject dc{NtGdiCreateCompatibleDC(nullptr)};
    NtGdiSelectFont(dc.get(), font);
    const auto measure = [&](std::u16string_view part) {
        SIZE size{};
        NtGdiGetTextExtentExW(dc.get(), part.empty() ? u" " : part.data(),
                              std::max<int>(static_cast<int>(part.size()), 1), 0, nullptr, nullptr, &size, 0);
        return Size{size.cx, size.cy};
    };
    while (!text.empty()) {
        std::u16string_view line = text.substr(0, text.find_first_of(u"\r\n"));
        while (line.size() > 1 && measure(line).width > room)
            line = line.substr(0, std::min(line.rfind(u' '), line.size() - 1));
        lines.push_back({font, line, measure(line)});
        text.remove_prefix(line.size());
        text.remove_prefix(text.starts_with(u"\r\n") ? 2 : text.find_first_of(u" \r\n") == 0);
    }
}

} // namespace

ShelfPiece::ShelfPiece(uint32_t id, LayerRole role)
    : layer_(server(), id, role), swapchain_(server(), layer_.surface())
{
}

void ShelfPiece::show(const SharedPixels &picture)
{
    swapchain_.present(picture.row(0), picture.size(), Rect::of(picture.size()), {});
}

SharedPixels draw_button(HWND window, bool is_lit)
{
    const Metrics metrics;
    const GdiObject font = make_font(metrics.fonts.lfCaptionFont);
    // Fetching the title and icon this way keeps Wine from sending the program a message.
    std::array<WCHAR, 128> title{};
    NtUserInternalGetWindowText(window, title.data(), title.size());
    HICON icon = NtUserInternalGetWindowIcon(window, ICON_SMALL);

    Sheet sheet{metrics.button};
    const RECT inside{1, 1, metrics.button.width - 1, metrics.button.height - 1};
    NtUserDrawCaptionTemp(window, sheet.dc.get(), &inside, font.get(), icon, title.data(),
                          (is_lit ? DC_ACTIVE : DC_INBUTTON) | DC_TEXT | (icon ? DC_ICON : 0));
    NtUserDestroyCursor(icon, 0);
    return std::move(sheet.pixels);
}

SharedPixels draw_tray_icon(HICON icon)
{
    const Metrics metrics;
    const int side = metrics.icon * 3 / 2;
    const int margin = (side - metrics.icon) / 2;
    Sheet sheet{{side, side}};
    if (icon)
        NtUserDrawIconEx(sheet.dc.get(), margin, margin, icon, metrics.icon, metrics.icon, 0, nullptr,
                         DI_NORMAL);
    return std::move(sheet.pixels);
}

SharedPixels draw_label(std::u16string_view title, std::u16string_view text)
{
    Metrics metrics;
    const GdiObject plain = make_font(metrics.fonts.lfStatusFont);
    metrics.fonts.lfStatusFont.lfWeight = FW_BOLD;
    const GdiObject bold = make_font(metrics.fonts.lfStatusFont);
    std::vector<Line> lines;
    add_lines(lines, bold.get(), title, 2 * metrics.button.width);
    add_lines(lines, plain.get(), text, 2 * metrics.button.width);

    const int margin = metrics.icon / 4;
    Size size{2 * margin, 2 * margin};
    for (const Line &line : lines)
        size = {std::max(size.width, line.size.width + 2 * margin), size.height + line.size.height};
    Sheet sheet{size, COLOR_INFOBK};
    NtGdiGetAndSetDCDword(sheet.dc.get(), NtGdiSetBkMode, TRANSPARENT, nullptr);
    NtGdiGetAndSetDCDword(sheet.dc.get(), NtGdiSetTextColor, NtUserGetSysColor(COLOR_INFOTEXT), nullptr);
    int y = margin;
    for (const Line &line : lines) {
        NtGdiSelectFont(sheet.dc.get(), line.font);
        NtGdiExtTextOutW(sheet.dc.get(), margin, y, 0, nullptr, line.text.data(), line.text.size(), nullptr,
                         0);
        y += line.size.height;
    }
    return std::move(sheet.pixels);
}

} // namespace winekms
