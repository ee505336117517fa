#pragma once

#include "server/client_buffer.hpp"
#include "server/compositor.hpp"

#include <deque>

namespace winekms {

/// A wl_surface: a client's way to hand over buffers. A LayerObject gives it a place.
class Surface {
public:
    static const wl_interface &interface;
    static const struct wl_surface_interface requests;

    Surface(wl_resource *resource, Compositor &compositor);
    Surface(const Surface &) = delete;
    Surface &operator=(const Surface &) = delete;
    ~Surface();

    /// The surface's layer. It can be claimed once.
    std::shared_ptr<Layer> claim_layer();

private:
    struct Commit {
        std::optional<std::shared_ptr<ClientBuffer>> buffer; ///< where one, or null, was attached
        Region damage;
        std::vector<std::shared_ptr<WeakResource>> frame_callbacks;
    };

    void attach(wl_resource *buffer, int32_t x, int32_t y);
    void damage(int32_t x, int32_t y, int32_t width, int32_t height);
    void frame(uint32_t id);
    void commit();
    void apply_finished_commits();
    void apply(Commit commit);

    wl_resource *resource_;
    Compositor &compositor_;
    std::shared_ptr<Layer> layer_ = std::make_shared<Layer>();
    bool claimed_ = false;
    std::weak_ptr<ClientBuffer> latest_;
    Commit pending_;
    std::deque<Commit> waiting_; ///< for the GPU to finish the first one's buffer
    std::optional<Watch> fence_;
    Idle resume_;
};

/// The pixels of a wl_region.
Region region_of(wl_resource *region);

/// Offers wl_compositor and wl_shm.
void add_surface_globals(wl_display *display, Compositor &compositor);

} // namespace winekms
