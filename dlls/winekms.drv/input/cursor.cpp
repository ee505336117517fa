#include "input/cursor.hpp"

#include "desktop/cursor_image.hpp"
#include "desktop/placement.hpp"
#include "display/adapters.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

constexpr Size largest_cursor{512, 512};

std::vector<uint32_t> bitmap_pixels(HBITMAP bitmap, Size size)
{
    std::vector<uint32_t> pixels(size.area());
    BITMAPINFO info = bitmap_info(size);
    const GdiObject dc{NtGdiCreateCompatibleDC(nullptr)};
    NtGdiGetDIBitsInternal(dc.get(), bitmap, 0, size.height, pixels.data(), &info, DIB_RGB_COLORS, 0, 0);
    return pixels;
}

/// Null where the cursor cannot be read.
std::unique_ptr<SharedBuffer> draw_cursor(HCURSOR cursor, wl_event_queue *queue, Point &hotspot)
{
    ICONINFO info{};
    BITMAP mask_bitmap{};
    if (!cursor || !NtUserGetIconInfo(cursor, &info, nullptr, nullptr, nullptr, 0))
        return nullptr;
    const GdiObject mask{info.hbmMask};
    const GdiObject color{info.hbmColor};
    NtGdiExtGetObjectW(mask.get(), sizeof(mask_bitmap), &mask_bitmap);

    // A monochrome cursor has its XOR half below its mask, in one bitmap.
    const Size size{mask_bitmap.bmWidth, color ? mask_bitmap.bmHeight : mask_bitmap.bmHeight / 2};
    if (size.empty() || !size.fits_in(largest_cursor))
        return nullptr;
    std::vector<uint32_t> pixels = bitmap_pixels(mask.get(), {mask_bitmap.bmWidth, mask_bitmap.bmHeight});
    if (color) {
        const std::vector<uint32_t> colors = bitmap_pixels(color.get(), size);
        pixels.insert(pixels.end(), colors.begin(), colors.end());
    }
    const std::span halves{pixels};
    auto buffer = std::make_unique<SharedBuffer>(server(), queue, size, true);
    std::ranges::copy(cursor_to_argb(size, halves.first(size.area()), halves.last(size.area())),
                      buffer->pixels());
    hotspot = Rect::of(size).nearest({static_cast<int>(info.xHotspot), static_cast<int>(info.yHotspot)});
    return buffer;
}

} // namespace

void set_cursor(HCURSOR cursor)
{
    auto &state = process().cursor;
    const std::lock_guard lock{state.mutex};
    if (state.sent == cursor && server().status().cursor_owner == server().client_number())
        return;
    Point hotspot;
    const EventQueue unread{wl_display_create_queue(server().display())}; // the release is of no interest
    const auto buffer = draw_cursor(cursor, unread.get(), hotspot);
    winekms_server_set_cursor(server().server(), buffer ? buffer->handle() : nullptr, hotspot.x, hotspot.y);
    state.sent = cursor;
    server().flush();
}

void clip_cursor(const RECT *rect)
{
    if (process().cursor.clipped.exchange(rect) != (rect != nullptr))
        winekms_server_pointer_clipped(server().server(), rect != nullptr);
    if (rect)
        report_pointer(server());
    server().flush();
}

Point pointer_position()
{
    POINT point{};
    in_screen_pixels([&] { NtUserGetCursorPos(&point); });
    return {point.x, point.y};
}

void set_pointer_position(Point position)
{
    in_screen_pixels([&] { NtUserSetCursorPos(position.x, position.y); });
}

void report_pointer(const Connection &connection)
{
    const Stamp stamp;
    const Point position = pointer_position();
    winekms_server_pointer_at(connection.server(), position.x, position.y, stamp.high(), stamp.low());
}

void keep_pointer_on_screen()
{
    const Point position = pointer_position();
    if (const Point nearest = nearest_on_screen(current_adapters()->snapshot.records, position);
        nearest != position)
        set_pointer_position(nearest);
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
        report_pointer(server());
        server().flush();
        return TRUE;
    };
}

} // namespace winekms
