// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/pixman_renderer.hpp"

#include "base/log.hpp"

namespace winekms {
namespace {

/// One colour all over, which takes no memory however large a client says that its buffer is.
class UnusableBuffer final : public Buffer {
public:
    explicit UnusableBuffer(Size size) : size_(size) {}

    Size size() const override { return size_; }
    bool has_alpha() const override { return false; }
    void read(bool /*ignore_alpha*/, const std::function<void(const Image &)> &use) const override
    {
        uint32_t color = unusable_color;
        const Image pixel = Image::over(&color, {1, 1}, sizeof(color));
        pixman_image_set_repeat(pixel.get(), PIXMAN_REPEAT_NORMAL);
        use(pixel);
    }

private:
    Size size_;
};

} // namespace

const Formats &PixmanRenderer::formats() const
{
    // Which explicit modifiers the GPU can copy from is known only to EGL.
    static const Formats readable{
        {DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_LINEAR},
        {DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_INVALID},
        {DRM_FORMAT_ARGB8888, DRM_FORMAT_MOD_LINEAR},
        {DRM_FORMAT_ARGB8888, DRM_FORMAT_MOD_INVALID},
    };
    return readable;
}

void PixmanRenderer::fetch(const std::shared_ptr<const Buffer> &buffer)
{
    struct Result {
        Image pixels;
        std::string failure;
    };
    if (!worker_)
        worker_.emplace(loop_);
    copies_.get(*buffer, [] { return nullptr; });
    const auto result = std::make_shared<Result>();
    const auto read = [this, dmabuf = buffer->dmabuf(), result] {
        try {
            result->pixels = reader_.read(*dmabuf);
        } catch (const std::exception &error) {
            result->failure = error.what();
        }
    };
    worker_->run(read, [this, buffer, result] {
        Copy &copy = *copies_.find(*buffer);
        if (result->pixels) {
            copy = std::make_shared<ImageBuffer>(std::move(result->pixels));
        } else {
            buffer->dmabuf()->report_unusable(result->failure);
            copy = std::make_shared<UnusableBuffer>(buffer->size());
        }
        paint_what_is_ready();
    });
}

bool PixmanRenderer::is_ready(const Job &job)
{
    return std::ranges::all_of(job.entries, [&](const Entry &entry) {
        return !entry.buffer->dmabuf() || *copies_.find(*entry.buffer);
    });
}

void PixmanRenderer::render(Job job, Canvas canvas, Done done)
{
    const Region needed = source_pixels(job.viewport, job.area);
    std::erase_if(job.entries, [&](const Entry &entry) {
        return entry.buffer->dmabuf() && (entry.visible & needed).empty();
    });
    for (const Entry &entry : job.entries) {
        if (entry.buffer->dmabuf() && !copies_.find(*entry.buffer))
            fetch(entry.buffer);
    }
    Waiting waiting{std::move(job), std::move(canvas), std::move(done)};
    if (is_ready(waiting.job))
        paint(std::move(waiting));
    else
        waiting_.push_back(std::move(waiting));
}

void PixmanRenderer::paint(Waiting waiting)
{
    Rendered result;
    for (Entry &entry : waiting.job.entries) {
        if (entry.buffer->dmabuf()) {
            entry.buffer = Copy{*copies_.find(*entry.buffer)};
            result.read_back = true;
        }
    }
    guarded([&] { painter_.paint(waiting.job, *waiting.canvas.image); });
    waiting.job.entries.clear();
    waiting.done(std::move(result));
}

void PixmanRenderer::paint_what_is_ready()
{
    while (!waiting_.empty() && is_ready(waiting_.front().job)) {
        Waiting first = std::move(waiting_.front());
        waiting_.pop_front();
        paint(std::move(first));
    }
}

void PixmanRenderer::abandon()
{
    for (const Waiting &waiting : std::exchange(waiting_, {}))
        waiting.done({.ok = false});
}

} // namespace winekms
