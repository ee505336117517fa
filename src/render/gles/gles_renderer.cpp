// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/gles/gles_renderer.hpp"

#include "base/error.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

constexpr auto poll_interval = std::chrono::milliseconds{1};
constexpr int scratch_for_images = 0;
/// GL_RGBA, the one order that every driver reads back.
constexpr pixman_format_code_t read_format = PIXMAN_x8b8g8r8;

} // namespace

GlesRenderer::GlesRenderer(wl_event_loop *loop, std::unique_ptr<GlesContext> context, Lost lost)
    : loop_(loop),
      gl_(std::move(context)),
      textures_(*gl_),
      composer_(*gl_, textures_),
      lost_(std::move(lost)),
      poll_(loop, [this] { collect(); })
{
}

std::string GlesRenderer::fault_in(const Dmabuf &dmabuf)
{
    gl_->make_current();
    return textures_.fault_in(dmabuf);
}

std::vector<uint64_t> GlesRenderer::modifiers() const
{
    std::vector<uint64_t> list;
    for (const Format format : formats()) {
        if (format.fourcc == DRM_FORMAT_XRGB8888 && !format.is_implicit() && !gl_->is_external(format))
            list.push_back(format.modifier);
    }
    return list;
}

std::shared_ptr<Dmabuf> GlesRenderer::allocate(Size size, const std::vector<uint64_t> &modifiers)
{
    std::shared_ptr<Dmabuf> dmabuf = gl_->gbm()->allocate(size, modifiers);
    adopt(*dmabuf);
    return dmabuf;
}

void GlesRenderer::adopt(const Dmabuf &dmabuf)
{
    gl_->make_current();
    textures_.target_on(dmabuf);
}

void GlesRenderer::render(Job job, Canvas canvas, Done done)
{
    Pending &pending = pending_.emplace_back(Pending{std::move(canvas), std::move(done)});
    if (!lost_)
        return;
    try {
        submit(job, pending);
    } catch (const Error &error) {
        return lose(error.what());
    }
    if (pending.canvas.waits_for_gpu && (!job.is_timed || pending.fence)) {
        Pending submitted = std::move(pending);
        pending_.pop_back();
        submitted.done({.sources = std::move(submitted.sources), .fence = std::move(submitted.fence)});
    } else if (pending_.size() == 1) {
        wait_for_first();
    }
}

void GlesRenderer::submit(Job &job, Pending &pending)
{
    const Canvas &canvas = pending.canvas;
    gl_->make_current();
    if (canvas.dmabuf) {
        composer_.draw(job, textures_.target_on(*canvas.dmabuf));
    } else if (pending.read = job.area.extents() & Rect::of(canvas.image->size()); !pending.read.empty()) {
        job.area = pending.read; // one read is faster than many, and all of it must be painted
        composer_.draw(job, textures_.scratch(scratch_for_images, canvas.image->size()));
        start_reading(pending);
    }
    for (const Entry &entry : job.entries) {
        if (entry.buffer->dmabuf())
            pending.sources.push_back(entry.buffer);
    }
    if (canvas.waits_for_gpu && !job.is_timed)
        gl_->glFlush();
    else
        add_fence(pending);
    check();
}

void GlesRenderer::start_reading(Pending &pending)
{
    const auto &[x, y, width, height] = pending.read;
    if (!gl_->is_version_3()) {
        // OpenGL ES 2 has no way to read without waiting.
        std::vector<uint32_t> pixels(pending.read.size().area());
        gl_->glReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        return pending.canvas.image->convert(read_format, pixels.data(), width * 4, pending.read);
    }
    pending.pack_buffer = {*gl_, gl_->glGenBuffers, gl_->glDeleteBuffers};
    gl_->glBindBuffer(GL_PIXEL_PACK_BUFFER, pending.pack_buffer.name());
    gl_->glBufferData(GL_PIXEL_PACK_BUFFER, pending.read.size().area() * 4, nullptr, GL_STREAM_READ);
    gl_->glReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
}

void GlesRenderer::finish_reading(const Pending &pending) const
{
    gl_->glBindBuffer(GL_PIXEL_PACK_BUFFER, pending.pack_buffer.name());
    const void *pixels =
        gl_->glMapBufferRange(GL_PIXEL_PACK_BUFFER, 0, pending.read.size().area() * 4, GL_MAP_READ_BIT);
    if (!pixels)
        throw Error(gl_->gpu() + " does not give the picture back");
    pending.canvas.image->convert(read_format, pixels, pending.read.width * 4, pending.read);
    gl_->glUnmapBuffer(GL_PIXEL_PACK_BUFFER);
}

void GlesRenderer::add_fence(Pending &pending) const
{
    const bool is_native = gl_->has_extension("EGL_ANDROID_native_fence_sync");
    void *sync =
        gl_->has_extension("EGL_KHR_fence_sync")
            ? gl_->eglCreateSyncKHR(gl_->display(),
                                    is_native ? EGL_SYNC_NATIVE_FENCE_ANDROID : EGL_SYNC_FENCE_KHR, nullptr)
            : nullptr;
    if (!sync)
        return gl_->glFinish();
    pending.sync = {sync, [gl = gl_.get()](void *gone) { gl->eglDestroySyncKHR(gl->display(), gone); }};
    gl_->glFlush();
    if (is_native)
        pending.fence = Fd{gl_->eglDupNativeFenceFDANDROID(gl_->display(), sync)};
}

bool GlesRenderer::is_finished(const Pending &pending) const
{
    if (pending.fence)
        return pending.fence.is_readable();
    return !pending.sync ||
           gl_->eglClientWaitSyncKHR(gl_->display(), pending.sync.get(), 0, 0) != EGL_TIMEOUT_EXPIRED_KHR;
}

void GlesRenderer::wait_for_first()
{
    if (const Fd &fence = pending_.front().fence)
        fence_watch_.emplace(loop_, fence.get(), [this] { collect(); });
    else
        poll_.set_after(poll_interval);
}

void GlesRenderer::collect()
{
    fence_watch_.reset();
    gl_->make_current();
    while (lost_ && !pending_.empty() && is_finished(pending_.front())) {
        try {
            check();
            if (pending_.front().pack_buffer.name())
                finish_reading(pending_.front());
        } catch (const Error &error) {
            return lose(error.what());
        }
        const bool read_back = !pending_.front().read.empty();
        const Done done = std::move(pending_.front().done);
        pending_.pop_front();
        done({.read_back = read_back});
    }
    if (lost_ && !pending_.empty())
        wait_for_first();
}

void GlesRenderer::check() const
{
    if (gl_->was_reset())
        throw Error(gl_->gpu() + " was reset");
    if (const GLenum error = gl_->glGetError())
        throw Error(error == GL_OUT_OF_MEMORY ? gl_->gpu() + " is out of memory"
                                              : fmt::format("{} gives GL error {:#x}", gl_->gpu(), error));
}

void GlesRenderer::lose(const std::string &cause)
{
    std::exchange(lost_, nullptr)(gl_->was_reset() ? gl_->gpu() + " was reset" : cause);
}

void GlesRenderer::abandon()
{
    lost_ = nullptr;
    fence_watch_.reset();
    for (const Pending &pending : std::exchange(pending_, {}))
        pending.done({.ok = false});
}

} // namespace winekms
