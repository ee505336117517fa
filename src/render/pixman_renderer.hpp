// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/worker.hpp"
#include "render/dmabuf_reader.hpp"
#include "render/paint.hpp"

namespace winekms {

/// Composes on the CPU. A dma-buf is first copied out of the GPU by a worker thread, which starts when the
/// first dma-buf arrives.
class PixmanRenderer final : public Renderer {
public:
    /// `node` is the render node on which programs draw; empty for none.
    PixmanRenderer(wl_event_loop *loop, std::string node) : loop_(loop), reader_(std::move(node)) {}

    const Formats &formats() const override;
    std::string fault_in(const Dmabuf &dmabuf) override { return DmabufReader::fault_in(dmabuf); }
    void render(Job job, Canvas canvas, Done done) override;
    void abandon() override;

private:
    struct Waiting {
        Job job;
        Canvas canvas;
        Done done;
    };

    /// A buffer's pixels in ordinary memory; null while they are being copied.
    using Copy = std::shared_ptr<const Buffer>;

    void fetch(const std::shared_ptr<const Buffer> &buffer);
    bool is_ready(const Job &job);
    void paint(Waiting waiting);
    void paint_what_is_ready();

    wl_event_loop *loop_;
    Painter painter_;
    DmabufReader reader_; ///< used only by the worker
    Cache<Copy> copies_;
    std::deque<Waiting> waiting_;
    std::optional<Worker> worker_;
};

} // namespace winekms
