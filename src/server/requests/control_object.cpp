// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/control_object.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "server/status_report.hpp"
#include "server/wire/arguments.hpp"
#include "server/wire/reply.hpp"
#include "topology/made_up.hpp"
#include "topology/mode_words.hpp"
#include "topology/topology_file.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace winekms {
namespace {

/// Only a memfd is read, because a pipe or a slow file system would stall the server.
Bytes read_edid(const Fd &file)
{
    Bytes edid(limits::edid_bytes + 1);
    const ssize_t count =
        fcntl(file.get(), F_GET_SEALS) < 0 ? -1 : pread(file.get(), edid.data(), edid.size(), 0);
    if (count < 0)
        throw InputError("the EDID is not in a memfd");
    edid.resize(count);
    check_edid_limit(edid);
    return edid;
}

} // namespace

const struct winekms_control_interface ControlObject::requests {
    .get_status = handler<&ControlObject::get_status>, .get_topology = handler<&ControlObject::get_topology>,
    .plug = handler<&ControlObject::plug>, .unplug = handler<&ControlObject::unplug>,
    .get_pixels = handler<&ControlObject::get_pixels>, .screenshot = handler<&ControlObject::screenshot>,
};

void ControlObject::get_status(uint32_t reply)
{
    const Reply answer{resource_, reply};
    answer.answer([&] { answer.send_data(status_as_json(link_.backend, link_.graphics, link_.compositor)); });
}

void ControlObject::get_topology(uint32_t reply)
{
    const Reply answer{resource_, reply};
    answer.answer([&] { answer.send_data(write_topology(link_.backend.topology())); });
}

void ControlObject::plug(uint32_t reply, const char *connector, const char *mode, int32_t edid, int32_t dpi)
{
    const Fd file{edid};
    edit_topology(reply, [&](Topology &topology) {
        Connector monitor =
            mode ? monitor_from_mode(parse_mode_spec(mode)) : monitor_from_edid(read_edid(file));
        if (dpi)
            monitor.dpi = std::clamp(dpi, limits::least_dpi, limits::most_dpi);
        plug_monitor(topology, connector, monitor);
    });
}

void ControlObject::unplug(uint32_t reply, const char *connector)
{
    edit_topology(reply, [&](Topology &topology) { unplug_monitor(topology, connector); });
}

void ControlObject::get_pixels(uint32_t reply, int32_t x, int32_t y, int32_t width, int32_t height)
{
    const Reply answer{resource_, reply};
    answer.attempt([&] {
        check_side_limit(width, height);
        const Rect rect = Rect::at(checked_point(x, y), {width, height});
        answer.answer_with_image(rect.size(), [&](const auto &image, const Callback &done) {
            link_.compositor.paint_desktop(image, rect.origin(), rect, Compositor::Use::pixels, done);
        });
    });
}

void ControlObject::screenshot(uint32_t reply, const char *output, uint32_t with_cursor)
{
    const Reply answer{resource_, reply};
    Compositor &compositor = link_.compositor;
    answer.attempt([&] {
        if (output) {
            const Screen &screen = lit_screen(link_.compositor.layout(), output);
            return answer.answer_with_image(screen.mode.scanout(),
                                            [&](const auto &image, const Callback &done) {
                                                compositor.paint_scanout(image, screen, with_cursor, done);
                                            });
        }
        const Rect all = compositor.layout().bounds();
        const auto use =
            with_cursor ? Compositor::Use::screenshot : Compositor::Use::screenshot_without_cursor;
        answer.answer_with_image(all.size(), [&](const auto &image, const Callback &done) {
            compositor.paint_desktop(image, all.origin(), all, use, done);
        });
    });
}

void ControlObject::edit_topology(uint32_t reply, const std::function<void(Topology &)> &edit)
{
    const Reply answer{resource_, reply};
    const auto change = [&] {
        Topology topology = link_.backend.topology();
        edit(topology);
        link_.backend.set_topology(std::move(topology));
    };
    if (answer.attempt(change))
        link_.desktop.when_layout_noticed([answer] { answer.done(); });
}

} // namespace winekms
