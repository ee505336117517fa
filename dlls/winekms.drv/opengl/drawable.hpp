// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "opengl/surface_format.hpp"
#include "window/view.hpp"

namespace winekms {

/// The EGL surface of a window, or of a pbuffer. The contexts that have drawn on it own it.
///
/// Such a surface has no front buffer. Drawing to the front goes to the back buffer, and a flush presents it.
/// From then on the back buffer "keeps the picture": its contents are restored after each swap, and it takes
/// in what GDI draws.
class Drawable {
public:
    Drawable(HWND window, const SurfaceFormat &format);
    /// A pbuffer. Mesa has none on Wayland, so it is a window surface that is never shown.
    Drawable(Size size, const SurfaceFormat &format);
    Drawable(const Drawable &) = delete;
    Drawable &operator=(const Drawable &) = delete;
    ~Drawable();

    /// Null for a pbuffer.
    HWND window() const { return view_->window(); }
    const std::shared_ptr<View> &view() const { return view_; }
    Size size() const { return size_; }
    EGLSurface surface() const { return surface_; }
    const SurfaceFormat &format() const { return format_; }

    // The following functions are for the drawing thread.

    /// Gives the buffers the window's size, between frames.
    void follow_size();
    /// Call before any drawing: copies GDI's drawing into a kept picture.
    void take_in_gdi()
    {
        is_drawn_on_ = true;
        if (keeps_picture_ && (lacks_picture_ || overdrawn_serial_ != server().status().overdrawn_serial))
            log_errors([this] { fetch_overdrawn(); });
    }
    bool has_unshown_drawing() const { return is_drawn_on_; }
    /// EGL lets only the drawing thread swap, so another thread's SwapBuffers is deferred until this call.
    void make_owed_swap()
    {
        if (owes_swap_.exchange(false))
            log_errors([this] { present(0); });
    }
    void use_front();
    void flush_front();
    /// Shows the back buffer, at most once in `interval` of the monitor's frames. 0 asks for no vertical
    /// sync.
    void swap_buffers(int interval);
    /// Copies a pbuffer into the current context's bound texture. False while another thread has the pbuffer.
    bool copy_to_texture(GLenum target, GLint level, GLenum storage) const;

private:
    Drawable(std::shared_ptr<View> view, std::optional<Size> size, const SurfaceFormat &format);

    void fetch_overdrawn();
    /// Runs `work` in the driver's own context on this surface, so that the program's state is not touched.
    /// False while another thread has the surface.
    bool in_own_context(const std::function<void()> &work);
    void present(int interval);
    void swap(int interval) const;
    bool resize();
    Size back_buffer_size() const;

    // These need the driver's own context.

    /// Gets a back buffer of the new size with the old one's colours, and leaves the screen as it is.
    void replace_back_buffer();
    /// Copies parts of what the window shows into the back buffer.
    void draw_picture(std::vector<Rect> parts, Size buffer) const;
    /// Copies it into `spare_`.
    void save_back_buffer(Size size);
    void copy(GLuint from, GLuint to) const;

    const SurfaceFormat format_;
    std::shared_ptr<View> view_;
    Size size_;
    wl_egl_window *native_;
    EGLSurface surface_ = EGL_NO_SURFACE;
    std::atomic<bool> keeps_picture_;
    std::atomic<bool> owes_swap_ = false;
    std::atomic<bool> is_drawn_on_ = false; ///< since the last frame
    bool lacks_picture_;
    uint32_t overdrawn_serial_ = 0;
    EglContext own_context_;
    GLuint spare_ = 0;
    Size spare_size_;
};

} // namespace winekms
