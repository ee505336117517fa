#include "opengl/drawable.hpp"

#include "base/limits.hpp"

namespace winekms {
namespace {

Size buffer_size(Size client)
{
    return {std::clamp(client.width, 1, limits::side), std::clamp(client.height, 1, limits::side)};
}

} // namespace

std::shared_ptr<Drawable> Drawable::existing(HWND window)
{
    return process().windows.get(window, &WindowRecord::drawable).lock();
}

std::shared_ptr<Drawable> Drawable::of(HWND window)
{
    const PixelFormat *format = find_pixel_format(window_format(window).in_use);
    std::shared_ptr<Drawable> drawable = existing(window);
    if (!format || (drawable && &drawable->format() == format))
        return drawable;
    drawable = std::make_shared<Drawable>(window, *format);
    process().windows.set(window, &WindowRecord::drawable, drawable);
    return drawable;
}

Drawable::Drawable(HWND window, const PixelFormat &format)
    : format_(format),
      view_(View::open(window)),
      size_(buffer_size(view_->size())),
      native_(egl().create_window(view_->surface(), size_.width, size_.height)),
      keeps_picture_(!format.double_buffered)
{
    // An sRGB surface encodes only while the program enables GL_FRAMEBUFFER_SRGB.
    const std::array<EGLAttrib, 3> srgb{EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB, EGL_NONE};
    if (format.srgb)
        surface_ = egl().create_surface(egl().display, format.config, native_, srgb.data());
    if (!surface_)
        surface_ = egl().create_surface(egl().display, format.config, native_, nullptr);
    TRACE("window %p has surface %p of %dx%d\n", window, surface_, size_.width, size_.height);
    if (!surface_)
        std::fprintf(stderr, "winekms.drv: EGL gives a window no surface (error %#x)\n", egl().error());
}

Drawable::~Drawable()
{
    own_context_.reset();
    egl().destroy_surface(egl().display, surface_);
    egl().destroy_window(native_);
}

void Drawable::follow_size()
{
    if (const Size size = buffer_size(view_->size()); std::exchange(size_, size) != size)
        egl().resize_window(native_, size.width, size.height, 0, 0);
}

bool Drawable::bind_own_context()
{
    if (!own_context_)
        own_context_ = make_egl_context(EGL_NO_CONTEXT, {});
    if (!own_context_ || !egl().make_current(egl().display, surface_, surface_, own_context_.get()))
        return false;
    const auto &gl = egl().host.ext;
    if (!spare_) {
        GLuint storage = 0;
        gl.p_glGenRenderbuffers(1, &storage);
        gl.p_glBindRenderbuffer(GL_RENDERBUFFER, storage);
        gl.p_glGenFramebuffers(1, &spare_);
        gl.p_glBindFramebuffer(GL_FRAMEBUFFER, spare_);
        gl.p_glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, storage);
    }
    if (keeps_picture_ && std::exchange(spare_size_, size_) != size_)
        gl.p_glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, size_.width, size_.height);
    return true;
}

void Drawable::copy(GLuint from, GLuint to) const
{
    const auto &gl = egl().host.ext;
    const auto [width, height] = spare_size_;
    gl.p_glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    gl.p_glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    gl.p_glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void Drawable::present(int interval)
{
    view_->update_if_due();
    if (interval > 1)
        view_->wait_for_frames(interval); // Mesa knows only 0 and 1

    // EGL swaps only the current surface, and the copies must not touch the program's state.
    EGLContext context = egl().current_context();
    EGLSurface draw = egl().current_surface(EGL_DRAW);
    EGLSurface read = egl().current_surface(EGL_READ);
    const bool keeps = keeps_picture_;
    const bool borrows = keeps || draw != surface_;
    if (borrows && !bind_own_context())
        return;
    if (keeps)
        copy(0, spare_);
    egl().swap_interval(egl().display, interval == 1);
    if (!egl().swap_buffers(egl().display, surface_))
        TRACE("window %p cannot swap: EGL error %#x\n", window(), egl().error());
    follow_size();
    if (keeps)
        copy(spare_, 0);
    if (borrows)
        egl().make_current(egl().display, draw, read, context);
}

void Drawable::swap_buffers(int interval)
{
    view_->set_tearing(interval == 0);
    present(interval);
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
