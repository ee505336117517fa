#pragma once

#include "opengl/pixel_formats.hpp"
#include "window/view.hpp"

namespace winekms {

/// A window's EGL surface. The contexts that have drawn on it own it, so what GDI draws shows again when
/// they are gone.
///
/// Such a surface has no front buffer. Drawing to the front goes to the back, a flush shows that, and from
/// then on the back buffer keeps its picture across swaps.
class Drawable {
public:
    /// Made when first asked for. Null for a window without a pixel format.
    static std::shared_ptr<Drawable> of(HWND window);
    /// Null where the window has none now.
    static std::shared_ptr<Drawable> existing(HWND window);

    Drawable(HWND window, const PixelFormat &format);
    Drawable(const Drawable &) = delete;
    Drawable &operator=(const Drawable &) = delete;
    ~Drawable();

    HWND window() const { return view_->window(); }
    EGLSurface surface() const { return surface_; }
    const PixelFormat &format() const { return format_; }

    /// Gives the buffers the window's size. Call it on the drawing thread, between frames.
    void follow_size();
    /// Shows the back buffer, at most once in `interval` of the monitor's frames.
    void present(int interval);
    /// For SwapBuffers, whose interval of 0 asks for no vertical sync.
    void swap_buffers(int interval);
    void use_front() { keeps_picture_ = true; }

private:
    /// Makes the driver's own context current, with the spare framebuffer at the surface's size.
    bool bind_own_context();
    void copy(GLuint from, GLuint to) const;

    const PixelFormat &format_;
    std::shared_ptr<View> view_;
    Size size_;
    wl_egl_window *native_;
    EGLSurface surface_ = EGL_NO_SURFACE;
    std::atomic<bool> keeps_picture_;
    EglContext own_context_;
    GLuint spare_ = 0;
    Size spare_size_;
};

WindowFormat window_format(HWND window);
void set_window_format(HWND window, const WindowFormat &format);

} // namespace winekms
