// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"
#include "base/owned.hpp"
#include "topology/topology.hpp"

#include <cstdlib>
#include <map>
#include <xcb/xcb.h>

namespace winekms {

/// A reply or an event, which xcb allocates.
template <typename T>
using XData = Owned<T, free>;

inline uint8_t type_of(const xcb_generic_event_t &event)
{
    return event.response_type & 0x7f; // the top bit marks an event that a client sent
}

template <typename Event>
const Event &as(const xcb_generic_event_t &event)
{
    return *reinterpret_cast<const Event *>(&event);
}

/// One of the desktop's real monitors.
struct XMonitor {
    std::string name;
    Bytes edid;
    Rect rect;
};

/// A connection to an X server whose pixels are XRGB.
class XServer {
public:
    /// Throws an Error that names the display.
    static XServer open();

    xcb_connection_t *get() const { return connection_.get(); }
    const xcb_screen_t &screen() const { return *screen_; }
    /// False for a server on another machine.
    bool shares_memory() const { return shares_memory_; }

    xcb_atom_t atom(std::string_view name) const;
    /// Null if the X server lacks the extension.
    const xcb_query_extension_reply_t *extension(xcb_extension_t &id) const;
    /// The primary first.
    std::vector<XMonitor> monitors() const;
    /// Empty where there is no window manager.
    std::string manager_name() const;
    /// A window's corner on the desktop.
    Point position_of(xcb_window_t window) const;

private:
    Bytes edid_of(uint32_t output) const;
    std::string property_of(xcb_window_t window, std::string_view name) const;

    Owned<xcb_connection_t, xcb_disconnect> connection_;
    const xcb_screen_t *screen_ = nullptr;
    bool shares_memory_ = false;
    mutable std::map<std::string, xcb_atom_t, std::less<>> atoms_;
};

} // namespace winekms
