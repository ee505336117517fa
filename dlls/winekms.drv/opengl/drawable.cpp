// SPDX-License-Identifier: LGPL-2.1-or-later

#include "opengl/drawable.hpp"

#include "base/limits.hpp"
#include "opengl/gl.hpp"

namespace winekms {
namespace {

Size buffer_size(Size client)
{
    return {std::clamp(client.width, 1, limits::side), std::clamp(client.height, 1, limits::side)};
}

} // namespace

Drawable::Drawable(HWND window, const SurfaceFormat &format) : Drawable(View::open(window), {}, format) {}

Drawable::Drawable(Size size, const SurfaceFormat &format)
    : Drawable(std::make_shared<View>(nullptr), size, format)
{
}

Drawable::Drawable(std::shared_ptr<View> view, std::optional<Size> size, const SurfaceFormat &format)
    : format_(format),
      view_(std::move(view)),
      size_(buffer_size(size.value_or(view_->size()))),
      native_(egl().create_window(view_->surface(), size_.width, size_.height)),
      keeps_picture_(window() && format.buffers != SurfaceFormat::Buffers::two),
      lacks_picture_(keeps_picture_)
{
    // An sRGB surface encodes only while the program enables GL_FRAMEBUFFER_SRGB.
    const std::array<EGLAttrib, 3> srgb{EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB, EGL_NONE};
    if (format.srgb)
        surface_ = egl().create_surface(egl().display, format.config, native_, srgb.data());
    if (!surface_)
        surface_ = egl().create_surface(egl().display, format.config, native_, nullptr);
    TRACE("window %p has surface %p of %dx%d\n", window(), surface_, size_.width, size_.height);
    if (!surface_)
        std::fprintf(stderr, "winekms.drv: EGL gives a window no surface (error %#x)\n", egl().error());
}

Drawable::~Drawable()
{
    own_context_.reset();
    egl().destroy_surface(egl().display, surface_);
    egl().destroy_window(native_);
}

bool Drawable::resize()
{
    const Size size = buffer_size(view_->size());
    if (!window() || std::exchange(size_, size) == size)
        return false;
    egl().resize_window(native_, size.width, size.height, 0, 0);
    return true;
}

Size Drawable::back_buffer_size() const
{
    Size size = size_;
    egl().query_surface(egl().display, surface_, EGL_WIDTH, &size.width);
    egl().query_surface(egl().display, surface_, EGL_HEIGHT, &size.height);
    return size;
}

void Drawable::follow_size()
{
    // A back buffer that is in use keeps its size until it is swapped. Mesa takes one into use as soon as a
    // context is made current, and a kept picture is always in one.
    if (!keeps_picture_) {
        if (resize() && back_buffer_size() != size_)
            log_errors([this] { in_own_context([this] { replace_back_buffer(); }); });
    } else if (buffer_size(view_->size()) != size_) {
        take_in_gdi();
        log_errors([this] { present(0); });
    }
}

void Drawable::replace_back_buffer()
{
    const Size old = back_buffer_size();
    if (old == size_)
        return; // some of Mesa's drivers resize when a context is made current
    save_back_buffer(old);
    draw_picture(view_->visible_parts(), old);
    swap(0);
    copy(spare_, 0);
}

void Drawable::use_front()
{
    lacks_picture_ |= window() && !keeps_picture_.exchange(true);
    take_in_gdi();
}

bool Drawable::in_own_context(const std::function<void()> &work)
{
    const CurrentRestorer restorer;
    if (!own_context_)
        own_context_ = make_egl_context(EGL_NO_CONTEXT, {});
    if (!own_context_ || !egl().make_current(egl().display, surface_, surface_, own_context_.get()))
        return false;
    work();
    return true;
}

void Drawable::fetch_overdrawn()
{
    overdrawn_serial_ = server().status().overdrawn_serial;
    std::vector<Rect> parts = view_->take_overdrawn();
    if (std::exchange(lacks_picture_, false))
        parts = view_->visible_parts();
    if (!parts.empty())
        in_own_context([&] { draw_picture(std::move(parts), size_); });
}

void Drawable::draw_picture(std::vector<Rect> parts, Size buffer) const
{
    Rect bounds;
    for (Rect &part : parts) {
        part = part & Rect::of(buffer);
        bounds = bounds | part;
    }
    if (bounds.empty())
        return;
    const Answer pixels = process().pictures.read(view_->frame(), bounds);
    const Gl &gl = host_gl();
    gl.bind_framebuffer(GL_FRAMEBUFFER, 0);
    gl.pixel_zoom(1, -1);
    gl.pixel_store(GL_UNPACK_ROW_LENGTH, bounds.width);
    gl.color_mask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE); // GDI's fourth byte is no alpha
    for (const Rect &part : parts) {
        const Point at = part.origin() - bounds.origin();
        gl.window_pos(part.x, buffer.height - part.y);
        if (!part.empty())
            gl.draw_pixels(part.width, part.height, GL_BGRA, GL_UNSIGNED_BYTE,
                           pixels.data.data<uint32_t>() + ptrdiff_t{at.y} * bounds.width + at.x);
    }
    gl.color_mask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

void Drawable::save_back_buffer(Size size)
{
    const Gl &gl = host_gl();
    if (!spare_) {
        GLuint storage = 0;
        gl.gen_renderbuffers(1, &storage);
        gl.bind_renderbuffer(GL_RENDERBUFFER, storage);
        gl.gen_framebuffers(1, &spare_);
        gl.bind_framebuffer(GL_FRAMEBUFFER, spare_);
        gl.framebuffer_renderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, storage);
    }
    if (std::exchange(spare_size_, size) != size)
        gl.renderbuffer_storage(GL_RENDERBUFFER, format_.storage(), size.width, size.height);
    copy(0, spare_);
}

void Drawable::copy(GLuint from, GLuint to) const
{
    const Gl &gl = host_gl();
    const auto [width, height] = spare_size_;
    gl.bind_framebuffer(GL_READ_FRAMEBUFFER, from);
    gl.bind_framebuffer(GL_DRAW_FRAMEBUFFER, to);
    gl.blit_framebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void Drawable::swap(int interval) const
{
    egl().swap_interval(egl().display, interval == 1);
    if (!egl().swap_buffers(egl().display, surface_))
        TRACE("window %p cannot swap: EGL error %#x\n", window(), egl().error());
}

void Drawable::present(int interval)
{
    if (!window())
        return;
    view_->update_if_due();
    if (interval > 1)
        view_->wait_for_frames(interval); // Mesa knows only 0 and 1
    const auto swap_and_resize = [&] {
        swap(interval);
        resize();
    };
    is_drawn_on_ = false;
    if (!keeps_picture_ && egl().current_surface(EGL_DRAW) == surface_) // EGL swaps only the current surface
        return swap_and_resize();

    owes_swap_ = !in_own_context([&] {
        if (!keeps_picture_)
            return swap_and_resize();
        save_back_buffer(size_);
        swap(interval);
        if (resize())
            lacks_picture_ = true;
        else
            copy(spare_, 0);
    });
}

void Drawable::flush_front()
{
    take_in_gdi();
    present(0);
}

void Drawable::swap_buffers(int interval)
{
    view_->set_tearing(interval == 0);
    present(interval);
}

bool Drawable::copy_to_texture(GLenum target, GLint level, GLenum storage) const
{
    const CurrentRestorer before;
    if (!egl().make_current(egl().display, before.draw, surface_, before.context))
        return false;
    const Gl &gl = host_gl();
    const int width = std::max(size_.width >> level, 1);
    GLint framebuffer = 0;
    gl.get_integers(GL_READ_FRAMEBUFFER_BINDING, &framebuffer);
    gl.bind_framebuffer(GL_READ_FRAMEBUFFER, 0);
    if (target == GL_TEXTURE_1D)
        gl.copy_tex_image_1d(target, level, storage, 0, 0, width, 0);
    else
        gl.copy_tex_image_2d(target, level, storage, 0, 0, width, std::max(size_.height >> level, 1), 0);
    gl.bind_framebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    return true;
}

} // namespace winekms
