// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/cursor.hpp"

#include "base/limits.hpp"
#include "driver_policy/cursor_image.hpp"
#include "gdi/gdi.hpp"
#include "input/pointer.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

std::vector<uint32_t> bitmap_pixels(HBITMAP bitmap, Size size)
{
    std::vector<uint32_t> pixels(size.area());
    BITMAPINFO info = bitmap_info(size);
    const GdiObject dc{NtGdiCreateCompatibleDC(nullptr)};
    NtGdiGetDIBitsInternal(dc.get(), bitmap, 0, size.height, pixels.data(), &info, DIB_RGB_COLORS, 0, 0);
    return pixels;
}

/// Empty where the cursor cannot be read.
CursorImage read_cursor(HCURSOR cursor)
{
    ICONINFO info{};
    BITMAP mask_bitmap{};
    if (!NtUserGetIconInfo(cursor, &info, nullptr, nullptr, nullptr, 0))
        return {};
    const GdiObject mask{info.hbmMask};
    const GdiObject color{info.hbmColor};
    NtGdiExtGetObjectW(mask.get(), sizeof(mask_bitmap), &mask_bitmap);

    // A monochrome cursor has its XOR half below its mask, in one bitmap.
    const Size size{mask_bitmap.bmWidth, color ? mask_bitmap.bmHeight : mask_bitmap.bmHeight / 2};
    if (size.empty())
        return {};
    if (!size.fits_in({limits::cursor_side, limits::cursor_side}))
        throw Error("a cursor of " + std::to_string(size.width) + "x" + std::to_string(size.height) +
                    " is not shown; the limit is " + std::to_string(limits::cursor_side) + " pixels a side");
    std::vector<uint32_t> pixels = bitmap_pixels(mask.get(), {mask_bitmap.bmWidth, mask_bitmap.bmHeight});
    if (color) {
        const std::vector<uint32_t> colors = bitmap_pixels(color.get(), size);
        pixels.insert(pixels.end(), colors.begin(), colors.end());
    }
    const std::span halves{pixels};
    const Point hotspot{static_cast<int>(info.xHotspot), static_cast<int>(info.yHotspot)};
    return cursor_to_argb(size, halves.first(size.area()), halves.last(size.area()),
                          Rect::of(size).nearest(hotspot));
}

void send_frames(HCURSOR cursor)
{
    const EventQueue unread{wl_display_create_queue(server().display())}; // the release is of no interest
    DWORD steps = 1;
    for (DWORD step = 0; step < steps; step++) {
        if (step == limits::cursor_frames)
            throw Error("only the first " + std::to_string(step) + " frames of a cursor are shown");
        DWORD sixtieths = 0;
        HCURSOR frame = NtUserGetCursorFrameInfo(cursor, step, &sixtieths, &steps);
        const CursorImage image = frame ? read_cursor(frame) : CursorImage{};
        if (image.pixels.empty())
            return;
        const SharedBuffer buffer{server(), unread.get(), image.size, true};
        std::ranges::copy(image.pixels, buffer.pixels());
        server().send(winekms_seat_cursor_frame, buffer.handle(), image.hotspot.x, image.hotspot.y,
                      std::min<DWORD>(sixtieths, 1'000'000) * 1000 / 60);
        server().flush();
    }
}

/// A program that follows its monitor's DPI sizes the cursors that it creates. Cursors that it only loads are
/// sized by Wine, for the prefix's DPI.
int dpi_of(HCURSOR cursor, HWND window)
{
    const int dpi = window ? window_dpi(window) : thread_dpi();
    if (dpi)
        return dpi;
    ICONINFO info{};
    std::u16string name(MAX_PATH, u'\0');
    UNICODE_STRING module = counted_string(name);
    if (!NtUserGetIconInfo(cursor, &info, &module, nullptr, nullptr, 0))
        return 0;
    const GdiObject mask{info.hbmMask};
    const GdiObject color{info.hbmColor};
    return module.Length ? prefix_dpi() : 0;
}

} // namespace

void set_cursor(HCURSOR cursor, HWND window)
{
    const int dpi = cursor ? dpi_of(cursor, window) : 0;
    auto &state = process().cursor;
    const std::lock_guard lock{state.mutex};
    if (state.sent == cursor && state.dpi == dpi &&
        server().status().cursor_owner == server().client_number())
        return;
    if (cursor)
        log_errors([&] { send_frames(cursor); });
    server().send(winekms_seat_set_cursor, dpi);
    state.sent = cursor;
    state.dpi = dpi;
    server().flush();
}

void clip_cursor(const RECT *rect)
{
    if (process().cursor.clipped.exchange(rect) || rect)
        server().send(winekms_seat_pointer_clipped, rect != nullptr);
    if (rect) {
        aim_pointer();
        report_pointer(server());
    }
    server().flush();
}

void add_cursor_entries(user_driver_funcs &funcs)
{
    funcs.pDestroyCursorIcon = [](HCURSOR cursor) {
        auto &state = process().cursor;
        const std::lock_guard lock{state.mutex};
        if (state.sent == cursor)
            state.sent.reset(); // the handle will be used again
    };
    funcs.pSetCursorPos = [](INT, INT) -> BOOL {
        log_errors([] {
            report_pointer(server());
            server().flush();
        });
        return TRUE;
    };
}

} // namespace winekms
