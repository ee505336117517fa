// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"
#include "backend/x11/x_server.hpp"

namespace winekms {

/// One monitor as a window. The picture is fitted to whatever size the desktop gives it.
class XWindow final : public Head {
public:
    /// An `unmanaged` window covers its place without the window manager, and has to grab the keyboard.
    enum class Kind { framed, fullscreen, unmanaged };

    XWindow(const XServer &x, const Rect &place, Kind kind);
    XWindow(const XWindow &) = delete;
    XWindow &operator=(const XWindow &) = delete;
    ~XWindow() override;

    xcb_window_t id() const { return id_; }
    Kind kind() const { return kind_; }
    Viewport viewport() const;

    /// Adopts the screen's mode, and requests `size` if it differs from the last call's.
    void show(const Screen &screen, const std::string &title, Size size);
    /// Appends `hint` to the title; an empty hint removes it.
    void set_hint(std::string_view hint) const;
    /// Shows or hides the desktop's pointer, which is hidden at first.
    void show_pointer(bool shown) const;
    /// Only for an unmanaged window.
    void move(const Rect &place);

    /// False if the window had this size already.
    bool resized(Size size);
    void exposed(const Rect &rect) const { put(rect & Rect::of(size_), false); }
    void frame_shown() { busy_ = false; }

    bool busy() override { return busy_; }
    Target next_target() override { return {{image_}, painted_ ? 1 : 0}; }
    bool present(const Region &damage) override;

private:
    void map() const;
    void set_property(std::string_view name, xcb_atom_t type, std::span<const uint32_t> values) const;
    void set_text(std::string_view name, std::string_view type, std::string_view text) const;
    void put(const Rect &rect, bool wants_completion) const;

    const XServer &x_;
    Kind kind_;
    xcb_window_t id_;
    xcb_gcontext_t gc_;
    xcb_cursor_t no_cursor_;
    xcb_cursor_t arrow_;
    uint32_t segment_ = 0;
    Screen screen_;
    std::string title_;
    Size asked_;
    Size size_;
    std::shared_ptr<const Image> image_;
    bool painted_ = false;
    bool busy_ = false; ///< the X server is still reading the memory
};

} // namespace winekms
