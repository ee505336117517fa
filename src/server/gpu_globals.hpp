#pragma once

#include "backend/backend.hpp"
#include "render/graphics.hpp"

#include <wayland-server.h>

namespace winekms {

/// What programs are told of the GPU, through linux-dmabuf, wl_drm and explicit synchronisation. Those
/// globals show only while there is a render node.
class GpuGlobals {
public:
    /// Which buffers to make, as linux-dmabuf's feedback has it.
    struct Offer {
        dev_t device = 0;
        std::vector<Format> formats;   ///< all that the renderer takes
        std::vector<uint16_t> scanout; ///< the indices of those that a plane takes too

        bool operator==(const Offer &) const = default;
    };

    GpuGlobals(wl_display *display, Graphics &graphics, Backend &backend);
    GpuGlobals(const GpuGlobals &) = delete;
    GpuGlobals &operator=(const GpuGlobals &) = delete;

    Graphics &graphics() { return graphics_; }
    Backend &backend() { return backend_; }
    const Offer &offer() const { return offer_; }
    /// After a change of GPU, renderer or monitors.
    void update(const Formats &on_planes);

    /// Each listener is called when the offer changes.
    std::map<const void *, Callback> listeners;

private:
    Graphics &graphics_;
    Backend &backend_;
    Offer offer_;
};

// Each protocol has a file, and these add its global.
void add_linux_dmabuf(wl_display *display, GpuGlobals &globals);
void add_wl_drm(wl_display *display, GpuGlobals &globals);
void add_explicit_sync(wl_display *display, GpuGlobals &globals);

} // namespace winekms
