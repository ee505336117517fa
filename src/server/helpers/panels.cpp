// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/panels.hpp"

#include <linux/input-event-codes.h>

namespace winekms {
namespace {

uint32_t milliseconds_now()
{
    return std::chrono::floor<std::chrono::milliseconds>(Clock::now().time_since_epoch()).count();
}

} // namespace

void Panels::add(const std::shared_ptr<Panel> &panel, Helper &helper)
{
    std::erase_if(entries_, [](const Entry &entry) { return entry.panel.expired(); });
    entries_.insert(entries_.begin(), {panel, &helper});
}

void Panels::add_pointer(wl_resource *pointer)
{
    pointers_.remove_if([](const WeakResource &each) { return !each.get(); });
    pointers_.emplace_back(pointer);
}

void Panels::take(const InputEvent &event)
{
    bool is_taken = false;
    if (const auto *touch = event.as<event::Touch>()) {
        is_taken = touch->phase == TouchPhase::down   ? press(touch->id, touch->at, true)
                   : touch->phase == TouchPhase::move ? taken_.contains(touch->id)
                                                      : release(touch->id);
    } else if (const auto *click = event.as<event::Click>()) {
        const Presser presser = std::pair{event.from.device, click->button};
        const std::optional<Point> at = aim_ ? aim_ : pointer_();
        is_taken =
            click->pressed ? at && press(presser, *at, click->button == Button::left) : release(presser);
    } else if (const auto *position = event.as<event::Position>()) {
        aim_ = position->at;
    } else if (const auto *pen = event.as<event::Pen>()) {
        // To Wine, a pen over a panel is out of reach, unless it is in the middle of a stroke.
        if (!is_drawing_ && aim_ && find(*aim_))
            return next_({event::Pen{pen->at, {.is_near = 0}}, event.from});
        is_drawing_ = pen->state.buttons != 0;
    } else if (event.as<event::Motion>()) {
        aim_.reset();
    }
    if (!is_taken)
        next_(event);
}

const Panels::Entry *Panels::find(Point at) const
{
    const auto found = std::ranges::find_if(entries_, [at](const Entry &entry) {
        const auto panel = entry.panel.lock();
        return panel && panel->rect().contains(at);
    });
    return found == entries_.end() ? nullptr : &*found;
}

bool Panels::press(const Presser &presser, Point at, bool clicks)
{
    const Entry *found = find(at);
    if (!found)
        return false;
    taken_.insert(presser);
    if (!clicks)
        return true;
    // A quick typist's next finger lands before the last has lifted.
    if (const auto last = presser_; last && *last != presser) {
        release(*last);
        taken_.insert(*last);
    }
    presser_ = presser;
    pressed_ = *found;
    tell([&, serial = ++serial_](wl_resource *pointer, const Panel &panel) {
        const Point own = panel.from_desktop(at);
        wl_pointer_send_enter(pointer, serial, panel.surface(), wl_fixed_from_int(own.x),
                              wl_fixed_from_int(own.y));
        wl_pointer_send_motion(pointer, milliseconds_now(), wl_fixed_from_int(own.x),
                               wl_fixed_from_int(own.y));
        wl_pointer_send_button(pointer, serial, milliseconds_now(), BTN_LEFT,
                               WL_POINTER_BUTTON_STATE_PRESSED);
    });
    return true;
}

bool Panels::release(const Presser &presser)
{
    if (presser_ == presser) {
        presser_.reset();
        tell([serial = ++serial_](wl_resource *pointer, const Panel &panel) {
            wl_pointer_send_button(pointer, serial, milliseconds_now(), BTN_LEFT,
                                   WL_POINTER_BUTTON_STATE_RELEASED);
            wl_pointer_send_leave(pointer, serial, panel.surface());
        });
    }
    return taken_.erase(presser);
}

void Panels::tell(const std::function<void(wl_resource *pointer, const Panel &)> &send) const
{
    const auto panel = pressed_.panel.lock();
    if (!panel || !panel->surface())
        return;
    for (const WeakResource &pointer : pointers_) {
        if (pointer.get() && pressed_.helper->is(wl_resource_get_client(pointer.get())))
            send(pointer.get(), *panel);
    }
    pressed_.helper->expect_reading();
}

} // namespace winekms
