// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/draw_list.hpp"

namespace winekms {

/// Entries to turn into one viewport's scan-out pixels: scaled, turned and gamma-corrected as needed.
struct Job {
    DrawList entries;
    Viewport viewport;
    SharedGamma gamma;
    Region area;           ///< the scan-out pixels to paint
    bool is_timed = false; ///< the caller wants to know when a GPU has finished
};

/// What a renderer draws on: memory that the processor can write, or else the GPU's.
struct Canvas {
    std::shared_ptr<const Image> image;
    std::shared_ptr<const Dmabuf> dmabuf;
    bool waits_for_gpu = false; ///< whatever shows the canvas waits for the dma-buf's implicit fence
};

struct Rendered {
    bool ok = true;         ///< false where the renderer was lost: what the canvas holds is undefined
    bool read_back = false; ///< the processor read GPU memory, a client's or the composed picture

    // For a canvas that waits for the GPU, which may still be at work.
    std::vector<std::shared_ptr<const Buffer>> sources; ///< to hold until the canvas shows
    Fd fence;                                           ///< of a job that is timed
};

/// GPU memory for a renderer to draw on, in XRGB8888.
class Allocator {
public:
    /// The explicit modifiers that can be drawn on.
    virtual std::vector<uint64_t> modifiers() const = 0;
    /// Without `modifiers`, in a layout for this GPU's own CRTCs. Throws an Error.
    virtual std::shared_ptr<Dmabuf> allocate(Size size, const std::vector<uint64_t> &modifiers) = 0;
    /// Makes another device's memory ready for drawing on. Throws an Error.
    virtual void adopt(const Dmabuf &dmabuf) = 0;

protected:
    ~Allocator() = default;
};

class Renderer {
public:
    using Done = std::function<void(Rendered)>;

    virtual ~Renderer() = default;

    /// The dma-bufs that it can draw from.
    virtual const Formats &formats() const = 0;
    /// Why the renderer cannot draw from a dma-buf, as far as it can tell without reading the buffer; else
    /// empty.
    virtual std::string fault_in(const Dmabuf &dmabuf) = 0;
    /// Null for a renderer that draws only on images.
    virtual Allocator *allocator() { return nullptr; }
    virtual bool can_draw(Size /*size*/) const { return true; }

    /// Never waits for a GPU, and never reads the canvas. `done` is called when the canvas can be shown,
    /// which may be before this returns. The job's dma-bufs are held until then.
    virtual void render(Job job, Canvas canvas, Done done) = 0;
    /// Fails every job that is under way, before the renderer is replaced.
    virtual void abandon() = 0;
};

} // namespace winekms
