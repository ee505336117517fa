// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/output/vnc_outputs.hpp"

namespace winekms {

void VncOutputs::add(int socket, const std::function<void(size_t)> &start_helper)
{
    Compositor &compositor = link_.compositor;
    const Callback start = [start_helper, index = outputs_.size()] { start_helper(index); };
    const auto paint = [&compositor](const auto &target, Point origin, const Region &area,
                                     const Callback &done) {
        compositor.paint_desktop(target, origin, area, Compositor::Use::vnc_output, done);
    };
    outputs_.emplace_back(VncOutput::Link{
        .loop = compositor.loop(),
        .socket = socket,
        .config = link_.config,
        .clipboard = link_.clipboard,
        .input = {link_.keyboard, link_.pointer, link_.devices.add({"VNC", trait::mouse | trait::keys})},
        .bounds = [&compositor] { return compositor.layout().bounds(); },
        .paint = paint,
        .start_helper = start,
        .viewers_changed = [this] { update_records(); },
    });
    compositor.on_damage = [this](const Region &damage) {
        for (VncOutput &output : outputs_)
            output.damage(damage);
    };
    update_records();
    start();
}

void VncOutputs::layout_changed()
{
    for (VncOutput &output : outputs_)
        output.layout_changed();
}

void VncOutputs::update_records()
{
    std::vector<VncOutputState> states(outputs_.size());
    std::ranges::transform(outputs_, states.begin(),
                           [](const VncOutput &output) { return VncOutputState{output.has_viewer()}; });
    link_.displays.set_vnc_outputs(std::move(states));
}

} // namespace winekms
