// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/x11/x_window.hpp"

#include "base/limits.hpp"

#include <bit>
#include <xcb/shm.h>

namespace winekms {
namespace {

/// The program's own cursor is a part of the picture.
xcb_cursor_t invisible_cursor(const XServer &x)
{
    const xcb_pixmap_t mask = xcb_generate_id(x.get());
    const xcb_gcontext_t gc = xcb_generate_id(x.get());
    const xcb_cursor_t cursor = xcb_generate_id(x.get());
    const xcb_point_t corner{};
    xcb_create_pixmap(x.get(), 1, mask, x.screen().root, 1, 1);
    xcb_create_gc(x.get(), gc, mask, 0, nullptr);
    xcb_poly_point(x.get(), XCB_COORD_MODE_ORIGIN, mask, gc, 1, &corner);
    xcb_create_cursor(x.get(), cursor, mask, mask, 0, 0, 0, 0, 0, 0, 0, 0);
    xcb_free_gc(x.get(), gc);
    xcb_free_pixmap(x.get(), mask);
    return cursor;
}

/// A window without a cursor inherits its parent's, and Weston's frame keeps showing the resize cursor.
xcb_cursor_t arrow_cursor(const XServer &x)
{
    constexpr std::string_view font_name = "cursor"; // built into every X server
    constexpr uint16_t arrow_glyph = 68;             // its mask is the next glyph
    constexpr uint16_t white = 0xffff;
    const xcb_font_t font = xcb_generate_id(x.get());
    const xcb_cursor_t cursor = xcb_generate_id(x.get());
    xcb_open_font(x.get(), font, font_name.size(), font_name.data());
    xcb_create_glyph_cursor(x.get(), cursor, font, font, arrow_glyph, arrow_glyph + 1, 0, 0, 0, white, white,
                            white);
    xcb_close_font(x.get(), font);
    return cursor;
}

} // namespace

XWindow::XWindow(const XServer &x, const Rect &place, Kind kind)
    : x_(x),
      kind_(kind),
      id_(xcb_generate_id(x.get())),
      gc_(xcb_generate_id(x.get())),
      no_cursor_(invisible_cursor(x)),
      arrow_(arrow_cursor(x)),
      asked_(place.size())
{
    constexpr uint32_t events =
        XCB_EVENT_MASK_EXPOSURE | XCB_EVENT_MASK_STRUCTURE_NOTIFY | XCB_EVENT_MASK_FOCUS_CHANGE |
        XCB_EVENT_MASK_KEY_PRESS | XCB_EVENT_MASK_KEY_RELEASE | XCB_EVENT_MASK_BUTTON_PRESS |
        XCB_EVENT_MASK_BUTTON_RELEASE | XCB_EVENT_MASK_POINTER_MOTION | XCB_EVENT_MASK_LEAVE_WINDOW;
    const std::array<uint32_t, 4> values{x.screen().black_pixel, kind == Kind::unmanaged, events, no_cursor_};
    // Weston moves a full-screen window's frame away from 0,0 only if the window's first position differs
    // from its final one. Without the offset, the pointer would go to whichever window is at 0,0.
    const int offset = kind == Kind::fullscreen && x.manager_name().starts_with("Weston");
    xcb_create_window(x.get(), XCB_COPY_FROM_PARENT, id_, x.screen().root, place.x + offset, place.y,
                      place.width, place.height, 0, XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT,
                      XCB_CW_BACK_PIXEL | XCB_CW_OVERRIDE_REDIRECT | XCB_CW_EVENT_MASK | XCB_CW_CURSOR,
                      values.data());
    xcb_create_gc(x.get(), gc_, id_, 0, nullptr);

    using namespace std::string_view_literals;
    set_text("WM_CLASS", "STRING", "winekms\0winekms\0"sv);
    set_property("WM_PROTOCOLS", XCB_ATOM_ATOM, std::array{x.atom("WM_DELETE_WINDOW")});
    if (kind == Kind::fullscreen) {
        // A window manager picks the monitor by the window's position, which it honours only if marked as
        // chosen by the user. Weston goes by the hints, and only for a window without a frame.
        constexpr int32_t user_position_and_size = 3;
        constexpr uint32_t names_decorations = 2;
        const std::array<int32_t, 18> hints{user_position_and_size, place.x, place.y, place.width,
                                            place.height};
        set_property("WM_NORMAL_HINTS", XCB_ATOM_WM_SIZE_HINTS,
                     std::bit_cast<std::array<uint32_t, 18>>(hints));
        set_property("_MOTIF_WM_HINTS", x.atom("_MOTIF_WM_HINTS"),
                     std::array<uint32_t, 5>{names_decorations});
        set_property("_NET_WM_STATE", XCB_ATOM_ATOM, std::array{x.atom("_NET_WM_STATE_FULLSCREEN")});
    }
    resized(place.size());
}

XWindow::~XWindow()
{
    if (segment_)
        xcb_shm_detach(x_.get(), segment_);
    xcb_free_cursor(x_.get(), no_cursor_);
    xcb_free_cursor(x_.get(), arrow_);
    xcb_free_gc(x_.get(), gc_);
    xcb_destroy_window(x_.get(), id_);
}

void XWindow::set_property(std::string_view name, xcb_atom_t type, std::span<const uint32_t> values) const
{
    xcb_change_property(x_.get(), XCB_PROP_MODE_REPLACE, id_, x_.atom(name), type, 32, values.size(),
                        values.data());
}

void XWindow::set_text(std::string_view name, std::string_view type, std::string_view text) const
{
    xcb_change_property(x_.get(), XCB_PROP_MODE_REPLACE, id_, x_.atom(name), x_.atom(type), 8, text.size(),
                        text.data());
}

void XWindow::set_hint(std::string_view hint) const
{
    const std::string title = title_ + std::string{hint};
    set_text("WM_NAME", "STRING", title);
    set_text("_NET_WM_NAME", "UTF8_STRING", title);
}

void XWindow::show_pointer(bool shown) const
{
    const xcb_cursor_t cursor = shown ? arrow_ : no_cursor_;
    xcb_change_window_attributes(x_.get(), id_, XCB_CW_CURSOR, &cursor);
}

Viewport XWindow::viewport() const
{
    return {screen_.rect, size_, screen_.mode.scaled ? screen_.scaling : Scaling::aspect};
}

void XWindow::show(const Screen &screen, const std::string &title, Size size)
{
    const bool is_new = title_.empty();
    screen_ = screen;
    if (std::exchange(title_, title) != title)
        set_hint({});
    if (std::exchange(asked_, size) != size) {
        const std::array values{size.width, size.height};
        xcb_configure_window(x_.get(), id_, XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT,
                             values.data());
    }
    if (is_new)
        map();
}

void XWindow::map() const
{
    xcb_map_window(x_.get(), id_);
    if (kind_ != Kind::fullscreen)
        return;
    // When wlroots maps a window, it clears a _NET_WM_STATE that was set before it had noticed the window.
    constexpr uint32_t add_state = 1;
    constexpr uint32_t from_a_program = 1;
    const xcb_client_message_event_t request{
        .response_type = XCB_CLIENT_MESSAGE,
        .format = 32,
        .window = id_,
        .type = x_.atom("_NET_WM_STATE"),
        .data = {.data32 = {add_state, x_.atom("_NET_WM_STATE_FULLSCREEN"), XCB_NONE, from_a_program}}};
    xcb_send_event(x_.get(), false, x_.screen().root,
                   XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT | XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY,
                   reinterpret_cast<const char *>(&request));
}

void XWindow::move(const Rect &place)
{
    const std::array values{place.x, place.y, place.width, place.height};
    xcb_configure_window(x_.get(), id_,
                         XCB_CONFIG_WINDOW_X | XCB_CONFIG_WINDOW_Y | XCB_CONFIG_WINDOW_WIDTH |
                             XCB_CONFIG_WINDOW_HEIGHT,
                         values.data());
}

bool XWindow::resized(Size size)
{
    size = {std::min(size.width, limits::side), std::min(size.height, limits::side)};
    if (size == size_)
        return false;
    Fd file = memory_file(size.area() * 4);
    image_ = Image::in_file(file.get(), size);
    size_ = size;
    painted_ = false;
    if (segment_)
        xcb_shm_detach(x_.get(), segment_);
    if (x_.shares_memory()) {
        segment_ = xcb_generate_id(x_.get());
        xcb_shm_attach_fd(x_.get(), segment_, file.release(), true);
    }
    return true;
}

void XWindow::put(const Rect &rect, bool wants_completion) const
{
    if (segment_) {
        xcb_shm_put_image(x_.get(), id_, gc_, size_.width, size_.height, rect.x, rect.y, rect.width,
                          rect.height, rect.x, rect.y, 24, XCB_IMAGE_FORMAT_Z_PIXMAP, wants_completion,
                          segment_, 0);
        return;
    }
    for (int y = rect.y; y < rect.bottom(); y++)
        xcb_put_image(x_.get(), XCB_IMAGE_FORMAT_Z_PIXMAP, id_, gc_, rect.width, 1, rect.x, y, 0, 24,
                      rect.width * 4, reinterpret_cast<const uint8_t *>(image_->row(y) + rect.x));
}

bool XWindow::present(const Region &damage)
{
    const auto boxes = damage.boxes();
    for (const pixman_box32_t &box : boxes)
        put(Region::rect_of(box), &box == &boxes.back());
    painted_ = true;
    busy_ = segment_ && !boxes.empty();
    return true;
}

} // namespace winekms
