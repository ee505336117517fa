// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "client/client_layer.hpp"

#include <array>

namespace winekms {

/// A wl_buffer of 32-bit pixels without padding, and its memory.
class SharedBuffer {
public:
    /// Its release events go to `queue`.
    SharedBuffer(const Connection &connection, wl_event_queue *queue, Size size, bool alpha);
    SharedBuffer(const SharedBuffer &) = delete;
    SharedBuffer &operator=(const SharedBuffer &) = delete;

    wl_buffer *handle() const { return buffer_.get(); }
    uint32_t *pixels() const { return memory_.data<uint32_t>(); }

    bool held_by_server = false;

private:
    Mapping memory_;
    Proxy<wl_buffer> buffer_;
};

/// How a window's pixels let what is below them through.
struct Transparency {
    bool per_pixel = false;            ///< the pixels are premultiplied ARGB
    std::optional<uint32_t> color_key; ///< as 0xRRGGBB

    bool operator==(const Transparency &) const = default;
};

/// Hands a window's pixels to the server without tearing: they are copied to whichever of two buffers the
/// server is not reading. The second buffer exists only while much of the window keeps changing.
class Swapchain {
public:
    Swapchain(const Connection &connection, wl_surface *surface);

    /// `pixels` is the whole picture, in which `dirty` has changed.
    void present(const uint32_t *pixels, Size size, Rect dirty, const Transparency &transparency);
    /// The same for the canvas that `layer` has. The server copies a small change itself, between two frames,
    /// and this waits for that.
    void present_canvas(const ClientLayer &layer, const SharedPixels &canvas, Rect dirty,
                        const Transparency &transparency);
    /// Shows nothing, and frees the memory.
    void clear();

private:
    struct Slot {
        std::unique_ptr<SharedBuffer> buffer;
        Rect stale;
    };

    Slot &free_slot();
    void commit(Slot &slot, const Rect &dirty);

    const Connection &connection_;
    wl_surface *surface_;
    EventQueue queue_;
    std::array<Slot, 2> slots_;
    size_t latest_ = 0;
    Clock::time_point last_swap_;
    Size size_;
    Transparency transparency_;
};

} // namespace winekms
