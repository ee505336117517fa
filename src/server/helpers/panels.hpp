// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"
#include "server/helpers/helper.hpp"
#include "server/helpers/panel.hpp"

#include <list>
#include <set>

namespace winekms {

/// The filter that gives the helpers' panels the fingers and clicks that land on them. Wine hears nothing of
/// those, so no window loses the focus. To a helper, each is a click of its wl_pointer.
class Panels {
public:
    /// `pointer` is where wineserver has it.
    Panels(EventSink next, std::function<std::optional<Point>()> pointer)
        : next_(std::move(next)), pointer_(std::move(pointer))
    {
    }

    void take(const InputEvent &event);
    /// Panels that are added later lie on top.
    void add(const std::shared_ptr<Panel> &panel, Helper &helper);
    void add_pointer(wl_resource *pointer);

private:
    struct Entry {
        std::weak_ptr<Panel> panel;
        Helper *helper;
    };
    /// A finger's pointer id, or a device's button.
    using Presser = std::variant<uint16_t, std::pair<DeviceId, Button>>;

    /// Null where there is no panel.
    const Entry *find(Point at) const;
    /// True if that is on a panel.
    bool press(const Presser &presser, Point at, bool clicks);
    bool release(const Presser &presser);
    /// Calls `send` with each wl_pointer of the panel that is pressed.
    void tell(const std::function<void(wl_resource *pointer, const Panel &)> &send) const;

    EventSink next_;
    std::function<std::optional<Point>()> pointer_;
    std::vector<Entry> entries_;
    std::list<WeakResource> pointers_;
    std::optional<Point> aim_; ///< the pointer's place, unless a mouse has moved it since it was given one
    std::set<Presser> taken_;
    std::optional<Presser> presser_; ///< the latest of those
    Entry pressed_{};
    bool is_drawing_ = false; ///< the pen is down on a window
    uint32_t serial_ = 0;
};

} // namespace winekms
