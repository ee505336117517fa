// SPDX-License-Identifier: LGPL-2.1-or-later

// linux-drm-syncobj: a client names a point on a timeline to wait for before its buffer is read, and one to
// signal when that is done. It is built only where wayland-protocols and libdrm have it.

#include "base/error.hpp"
#include "base/refusals.hpp"
#include "server/wayland/gpu_globals.hpp"
#include "server/wayland/surface.hpp"

#include <fcntl.h>
#include <linux-drm-syncobj-server-protocol.h>
#include <sys/eventfd.h>
#include <xf86drm.h>

namespace winekms {
namespace {

/// A client's syncobj, on a descriptor of the render node.
class Timeline {
public:
    Timeline(std::shared_ptr<const Fd> device, const Fd &exported) : device_(std::move(device))
    {
        if (drmSyncobjFDToHandle(device_->get(), exported.get(), &handle_) != 0)
            throw Error("the kernel refuses " + note_refusal("a program's timeline", -errno));
    }
    Timeline(const Timeline &) = delete;
    Timeline &operator=(const Timeline &) = delete;
    ~Timeline() { drmSyncobjDestroy(device_->get(), handle_); }

    /// Readable once the point is reached.
    Fd fence(uint64_t point) const
    {
        Fd event{eventfd(0, EFD_CLOEXEC)};
        if (drmSyncobjEventfd(device_->get(), handle_, point, event.get(), 0) != 0)
            throw Error("the kernel refuses " + note_refusal("to wait for a program's timeline", -errno));
        return event;
    }

    void signal(uint64_t point) const
    {
        if (drmSyncobjTimelineSignal(device_->get(), &handle_, &point, 1) != 0)
            note_refusal("to signal a program's timeline", -errno);
    }

private:
    std::shared_ptr<const Fd> device_;
    uint32_t handle_ = 0;
};

struct TimelineObject {
    static constexpr const wl_interface &interface = wp_linux_drm_syncobj_timeline_v1_interface;
    static constexpr struct wp_linux_drm_syncobj_timeline_v1_interface requests {
        .destroy = destroy_resource
    };

    TimelineObject(wl_resource * /*resource*/, std::shared_ptr<const Timeline> own) : timeline(std::move(own))
    {
    }

    std::shared_ptr<const Timeline> timeline;
};

class SyncedSurface {
public:
    static constexpr const wl_interface &interface = wp_linux_drm_syncobj_surface_v1_interface;
    static const struct wp_linux_drm_syncobj_surface_v1_interface requests;

    SyncedSurface(wl_resource * /*resource*/, wl_resource *surface) : surface_(surface) {}

private:
    Surface &surface() const
    {
        if (!surface_.get())
            throw Error("a point is set for a surface that has gone");
        return object_of<Surface>(surface_.get());
    }

    void set_acquire_point(wl_resource *timeline, uint32_t high, uint32_t low)
    {
        surface().set_acquire_fence(
            object_of<TimelineObject>(timeline).timeline->fence(uint64_t{high} << 32 | low));
    }

    void set_release_point(wl_resource *timeline, uint32_t high, uint32_t low)
    {
        surface().set_release([kept = object_of<TimelineObject>(timeline).timeline,
                               point = uint64_t{high} << 32 | low] { kept->signal(point); });
    }

    WeakResource surface_;
};

const struct wp_linux_drm_syncobj_surface_v1_interface SyncedSurface::requests {
    .destroy = destroy_resource, .set_acquire_point = handler<&SyncedSurface::set_acquire_point>,
    .set_release_point = handler<&SyncedSurface::set_release_point>,
};

class SyncManager {
public:
    static constexpr const wl_interface &interface = wp_linux_drm_syncobj_manager_v1_interface;
    static const struct wp_linux_drm_syncobj_manager_v1_interface requests;

    SyncManager(wl_resource *resource, GpuGlobals &globals)
        : resource_(resource), node_(globals.graphics().node()->path)
    {
    }

private:
    void get_surface(uint32_t id, wl_resource *surface) { make_child<SyncedSurface>(resource_, id, surface); }

    void import_timeline(uint32_t id, int32_t fd)
    {
        const Fd exported{fd};
        if (!device_)
            device_ = std::make_shared<Fd>(open(node_.c_str(), O_RDWR | O_CLOEXEC));
        make_child<TimelineObject>(resource_, id, std::make_shared<Timeline>(device_, exported));
    }

    wl_resource *resource_;
    std::string node_;
    std::shared_ptr<const Fd> device_;
};

const struct wp_linux_drm_syncobj_manager_v1_interface SyncManager::requests {
    .destroy = destroy_resource, .get_surface = handler<&SyncManager::get_surface>,
    .import_timeline = handler<&SyncManager::import_timeline>,
};

} // namespace

void add_explicit_sync(wl_display *display, GpuGlobals &globals)
{
    add_global<SyncManager>(display, 1, globals);
}

} // namespace winekms
