// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "scan/udev.hpp"
#include "server/displays/display_manager.hpp"
#include "server/output/compositor.hpp"
#include "server/wayland/gpu_globals.hpp"

namespace winekms {

/// Keeps the choice of GPU, and the formats that programs are offered, up to date as GPUs and monitors
/// change.
class GpuTracker {
public:
    struct Link {
        const Backend &backend;
        Graphics &graphics;
        GpuGlobals &globals;
        Compositor &compositor;
        const DisplayManager &displays;
    };

    explicit GpuTracker(Link link);

    /// Starts to listen to udev for GPUs that come and go.
    void watch();
    /// Chooses the GPU again, with a preference for the primary monitor's.
    void choose_gpu();
    /// After a change of layout or of renderer.
    void offer_formats();

private:
    Link link_;
    Udev udev_ = open_udev();
    UdevMonitor monitor_;
    std::optional<Watch> watch_;
    Timer settled_;
    Formats plane_formats_;
};

} // namespace winekms
