// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/output/gpu_tracker.hpp"

#include "base/log.hpp"
#include "base/lookup.hpp"

#include <cstring>

namespace winekms {
namespace {

/// Long enough for the back end to have lit a new GPU's monitors, which decide whether it is preferred.
constexpr auto gpu_settling_time = std::chrono::milliseconds{200};

} // namespace

GpuTracker::GpuTracker(Link link) : link_(link), settled_(link.compositor.loop(), [this] { choose_gpu(); }) {}

void GpuTracker::watch()
{
    monitor_ = watch_drm(udev_.get());
    if (!monitor_)
        return trace("a GPU that comes later will not be seen: cannot watch udev: {}", std::strerror(errno));
    watch_.emplace(link_.compositor.loop(), udev_monitor_get_fd(monitor_.get()), [this] {
        if (drain(monitor_))
            settled_.set_after(gpu_settling_time);
    });
}

void GpuTracker::choose_gpu()
{
    const std::vector<Gpu> &gpus = link_.backend.topology().gpus;
    const Gpu *primary = find_by(gpus, &Gpu::address, link_.displays.layout().screens.front().gpu);
    // A monitor that is still off is most likely where the firmware showed its picture.
    if (!primary)
        primary = find_by(gpus, &Gpu::boot_vga, true);
    link_.graphics.update(primary ? primary->node : "");
    offer_formats();
}

void GpuTracker::offer_formats()
{
    // While another VT has the screen, the planes' last formats stand, so that programs keep their buffers.
    plane_formats_ = link_.compositor.plane_formats().value_or(plane_formats_);
    link_.globals.update(plane_formats_);
}

} // namespace winekms
