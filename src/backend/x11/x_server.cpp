// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/x11/x_server.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/limits.hpp"

#include <sys/socket.h>
#include <xcb/randr.h>
#include <xcb/shm.h>

namespace winekms {
namespace {

bool can_share_memory(const XServer &x)
{
    int family = 0;
    socklen_t length = sizeof(family);
    getsockopt(xcb_get_file_descriptor(x.get()), SOL_SOCKET, SO_DOMAIN, &family, &length);
    if (family != AF_UNIX || !x.extension(xcb_shm_id))
        return false;
    const XData<xcb_shm_query_version_reply_t> version{
        xcb_shm_query_version_reply(x.get(), xcb_shm_query_version(x.get()), nullptr)};
    return version && version->minor_version >= 2; // MIT-SHM 1.2 passes segments by descriptor
}

} // namespace

XServer XServer::open()
{
    const std::string display = environment("DISPLAY");
    if (display.empty())
        throw Error("the x11 back end needs an X display, and DISPLAY is not set");
    XServer x;
    int number = 0;
    x.connection_.reset(xcb_connect(display.c_str(), &number));
    if (xcb_connection_has_error(x.get()))
        throw Error("cannot connect to the X display " + display +
                    "; mend DISPLAY, or choose another --backend");
    xcb_screen_iterator_t screens = xcb_setup_roots_iterator(xcb_get_setup(x.get()));
    for (; number > 0; number--)
        xcb_screen_next(&screens);
    x.screen_ = screens.data;
    if (x.screen_->root_depth != 24)
        throw Error("the X display " + display + " has depth " + std::to_string(x.screen_->root_depth) +
                    ", and winekms needs 24");
    x.shares_memory_ = can_share_memory(x);
    return x;
}

xcb_atom_t XServer::atom(std::string_view name) const
{
    if (const auto known = atoms_.find(name); known != atoms_.end())
        return known->second;
    const XData<xcb_intern_atom_reply_t> reply{
        xcb_intern_atom_reply(get(), xcb_intern_atom(get(), false, name.size(), name.data()), nullptr)};
    return atoms_[std::string{name}] = reply ? reply->atom : XCB_NONE;
}

const xcb_query_extension_reply_t *XServer::extension(xcb_extension_t &id) const
{
    const xcb_query_extension_reply_t *data = xcb_get_extension_data(get(), &id);
    return data && data->present ? data : nullptr;
}

Bytes XServer::edid_of(uint32_t output) const
{
    const auto cookie = xcb_randr_get_output_property(get(), output, atom("EDID"), XCB_ATOM_ANY, 0,
                                                      limits::edid_bytes / 4, false, false);
    const XData<xcb_randr_get_output_property_reply_t> reply{
        xcb_randr_get_output_property_reply(get(), cookie, nullptr)};
    if (!reply)
        return {};
    const uint8_t *first = xcb_randr_get_output_property_data(reply.get());
    return {first, first + xcb_randr_get_output_property_data_length(reply.get())};
}

std::vector<XMonitor> XServer::monitors() const
{
    XData<xcb_randr_get_monitors_reply_t> list;
    if (extension(xcb_randr_id))
        list.reset(
            xcb_randr_get_monitors_reply(get(), xcb_randr_get_monitors(get(), screen_->root, true), nullptr));
    if (!list || list->nMonitors == 0)
        return {{.rect = {0, 0, screen_->width_in_pixels, screen_->height_in_pixels}}};

    std::vector<XMonitor> found;
    for (auto each = xcb_randr_get_monitors_monitors_iterator(list.get()); each.rem;
         xcb_randr_monitor_info_next(&each)) {
        const xcb_randr_monitor_info_t &info = *each.data;
        XMonitor monitor{.rect = {info.x, info.y, info.width, info.height}};
        if (const XData<xcb_get_atom_name_reply_t> name{
                xcb_get_atom_name_reply(get(), xcb_get_atom_name(get(), info.name), nullptr)})
            monitor.name.assign(xcb_get_atom_name_name(name.get()), name->name_len);
        if (info.nOutput)
            monitor.edid = edid_of(*xcb_randr_monitor_info_outputs(&info));
        found.insert(info.primary ? found.begin() : found.end(), std::move(monitor));
    }
    return found;
}

std::string XServer::property_of(xcb_window_t window, std::string_view name) const
{
    const auto cookie = xcb_get_property(get(), false, window, atom(name), XCB_ATOM_ANY, 0, 256);
    xcb_generic_error_t *error = nullptr;
    const XData<xcb_get_property_reply_t> reply{xcb_get_property_reply(get(), cookie, &error)};
    const XData<xcb_generic_error_t> ignored{error};
    return reply ? std::string{static_cast<const char *>(xcb_get_property_value(reply.get())),
                               static_cast<size_t>(xcb_get_property_value_length(reply.get()))}
                 : "";
}

std::string XServer::manager_name() const
{
    xcb_window_t manager = XCB_NONE;
    property_of(screen_->root, "_NET_SUPPORTING_WM_CHECK")
        .copy(reinterpret_cast<char *>(&manager), sizeof(manager));
    return property_of(manager, "_NET_WM_NAME");
}

Point XServer::position_of(xcb_window_t window) const
{
    const XData<xcb_translate_coordinates_reply_t> reply{xcb_translate_coordinates_reply(
        get(), xcb_translate_coordinates(get(), window, screen_->root, 0, 0), nullptr)};
    return reply ? Point{reply->dst_x, reply->dst_y} : Point{};
}

} // namespace winekms
