// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/output/compositor.hpp"
#include "server/wayland/client_buffer.hpp"

#include <deque>

namespace winekms {

/// A wl_surface: a client's way to hand over buffers. A LayerObject gives it a place.
class Surface {
public:
    static const wl_interface &interface;
    static const struct wl_surface_interface requests;
    /// Bypasses libffi, which would spend a tenth of the server's time on the several requests of each frame.
    static const wl_dispatcher_func_t dispatcher;

    Surface(wl_resource *resource, Compositor &compositor);
    Surface(const Surface &) = delete;
    Surface &operator=(const Surface &) = delete;
    ~Surface();

    /// The surface's layer. It can be claimed once.
    std::shared_ptr<Layer> claim_layer();
    const std::shared_ptr<Layer> &layer() const { return layer_; }

    /// Called when a commit has changed the buffer's size, or whether there is one.
    Callback on_resize;

    // Explicit synchronisation, for the next commit's buffer.
    /// A descriptor that is readable once the buffer is drawn.
    void set_acquire_fence(Fd fence) { pending_.acquire = std::move(fence); }
    void set_release(Callback release) { pending_.release = std::move(release); }

private:
    struct Commit {
        std::optional<std::shared_ptr<ClientBuffer>> buffer; ///< set if a buffer, or null, was attached
        Region damage;
        std::vector<std::shared_ptr<WeakResource>> frame_callbacks;
        Fd acquire;
        Callback release;

        /// A descriptor that the GPU has yet to make readable; null once the buffer is drawn.
        const Fd *open_fence(const RenderNode *gpu) const;
    };

    void attach(wl_resource *buffer, int32_t x, int32_t y);
    void damage(int32_t x, int32_t y, int32_t width, int32_t height);
    void frame(uint32_t id);
    void commit();
    void apply_finished_commits();
    void apply(Commit commit);
    void notice_software(const Buffer &buffer) const;

    wl_resource *resource_;
    Compositor &compositor_;
    std::shared_ptr<Layer> layer_ = std::make_shared<Layer>();
    bool claimed_ = false;
    std::weak_ptr<ClientBuffer> latest_;
    Commit pending_;
    std::deque<Commit> waiting_; ///< until the GPU has finished the first commit's buffer
    std::optional<Watch> fence_;
};

/// The pixels of a wl_region.
Region region_of(wl_resource *region);

/// Adds the wl_compositor and wl_shm globals.
void add_surface_globals(wl_display *display, Compositor &compositor);

} // namespace winekms
