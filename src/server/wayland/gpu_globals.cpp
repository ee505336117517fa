// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wayland/gpu_globals.hpp"

#include "base/log.hpp"

namespace winekms {

GpuGlobals::GpuGlobals(wl_display *display, Graphics &graphics, Backend &backend)
    : graphics_(graphics), backend_(backend)
{
    add_linux_dmabuf(display, *this);
    add_wl_drm(display, *this);
#if WINEKMS_EXPLICIT_SYNC
    add_explicit_sync(display, *this);
#endif
}

bool GpuGlobals::hides(const wl_global *global) const
{
    if (wl_global_get_user_data(global) != this)
        return false;
    const RenderNode *node = graphics_.node();
    const std::string_view name = wl_global_get_interface(global)->name;
    return !node || (!node->has_explicit_sync && name == "wp_linux_drm_syncobj_manager_v1");
}

void GpuGlobals::update(const Formats &on_planes)
{
    if (!graphics_.node())
        return;
    Feedback feedback{graphics_.node()->number};
    for (const Format format : graphics_.renderer().formats()) {
        if (on_planes.contains(format.opaque()))
            feedback.scanout.push_back(feedback.formats.size());
        feedback.formats.push_back(format);
    }
    if (feedback == feedback_)
        return;
    trace("programs are offered {} formats and modifiers, {} of them for planes", feedback.formats.size(),
          feedback.scanout.size());
    feedback_ = std::move(feedback);
    for (const auto &[owner, listener] : listeners)
        listener();
}

} // namespace winekms
