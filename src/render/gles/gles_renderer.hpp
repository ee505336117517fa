// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "render/gles/composer.hpp"

#include <deque>

namespace winekms {

/// Composes on a GPU, and learns from a fence when the GPU has finished.
class GlesRenderer final : public Renderer, private Allocator {
public:
    /// Called once, with the cause, when the renderer can no longer draw. Its jobs then wait for abandon().
    using Lost = std::function<void(const std::string &cause)>;

    /// Throws an Error where the driver cannot do the work.
    GlesRenderer(wl_event_loop *loop, std::unique_ptr<GlesContext> context, Lost lost);

    const Formats &formats() const override { return gl_->formats(); }
    std::string fault_in(const Dmabuf &dmabuf) override;
    Allocator *allocator() override { return gl_->gbm() ? this : nullptr; }
    bool can_draw(Size size) const override
    {
        return size.fits_in({gl_->longest_side(), gl_->longest_side()});
    }
    void render(Job job, Canvas canvas, Done done) override;
    void abandon() override;

private:
    /// A job that has been submitted to the GPU.
    struct Pending {
        Canvas canvas;
        Done done;
        std::vector<std::shared_ptr<const Buffer>> sources;
        Fd fence;
        std::shared_ptr<void> sync; ///< an EGLSync to poll, where the driver has no fences
        Rect read;                  ///< the part that is being read back into an image
        GlObject pack_buffer;
    };

    std::vector<uint64_t> modifiers() const override;
    std::shared_ptr<Dmabuf> allocate(Size size, const std::vector<uint64_t> &modifiers) override;
    void adopt(const Dmabuf &dmabuf) override;

    void submit(Job &job, Pending &pending);
    void start_reading(Pending &pending);
    void finish_reading(const Pending &pending) const;
    void add_fence(Pending &pending) const;
    bool is_finished(const Pending &pending) const;
    void wait_for_first();
    void collect();
    void check() const;
    void lose(const std::string &cause);

    wl_event_loop *loop_;
    std::unique_ptr<GlesContext> gl_;
    Textures textures_;
    GlesComposer composer_;
    Lost lost_; ///< empty once it has been called
    std::deque<Pending> pending_;
    std::optional<Watch> fence_watch_;
    Timer poll_;
};

} // namespace winekms
