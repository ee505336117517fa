// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"
#include "render/graphics.hpp"

#include <wayland-server.h>

namespace winekms {

/// What programs are told of the GPU, through linux-dmabuf, wl_drm and explicit synchronisation. Those
/// globals show only while there is a render node.
class GpuGlobals {
public:
    /// Tells programs which buffers to make, in linux-dmabuf's terms.
    struct Feedback {
        dev_t device = 0;
        std::vector<Format> formats;   ///< all that the renderer takes
        std::vector<uint16_t> scanout; ///< the indices of those that a plane takes too

        bool operator==(const Feedback &) const = default;
    };

    GpuGlobals(wl_display *display, Graphics &graphics, Backend &backend);
    GpuGlobals(const GpuGlobals &) = delete;
    GpuGlobals &operator=(const GpuGlobals &) = delete;

    /// Whether this is one of these globals, and the GPU cannot serve it.
    bool hides(const wl_global *global) const;

    Graphics &graphics() { return graphics_; }
    Backend &backend() { return backend_; }
    const Feedback &feedback() const { return feedback_; }
    /// After a change of GPU, renderer or monitors.
    void update(const Formats &on_planes);

    /// Each listener is called when the feedback changes.
    std::map<const void *, Callback> listeners;

private:
    Graphics &graphics_;
    Backend &backend_;
    Feedback feedback_;
};

// Each protocol has a file, and these add its global.
void add_linux_dmabuf(wl_display *display, GpuGlobals &globals);
void add_wl_drm(wl_display *display, GpuGlobals &globals);
void add_explicit_sync(wl_display *display, GpuGlobals &globals);

} // namespace winekms
