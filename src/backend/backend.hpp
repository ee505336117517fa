// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/head.hpp"
#include "base/loop.hpp"
#include "input/device_list.hpp"
#include "input/digitizers.hpp"
#include "input/keyboard.hpp"

namespace winekms {

class Clipboard;

/// The server, as back ends see it.
class BackendListener {
public:
    /// The hardware, or the right to use it, has changed. Backend::apply() is called before this returns.
    virtual void topology_changed() = 0;
    virtual void head_ready() = 0;
    /// The results of Backend::viewport() have changed.
    virtual void viewports_changed() = 0;
    virtual void close_requested() = 0;
    /// The back end cannot go on, and winekms must end.
    virtual void backend_lost(const std::string &cause) = 0;

    virtual DeviceList &input_devices() = 0;
    virtual Keyboard &keyboard() = 0;
    /// As keyboard().key(), with auto-repeat.
    virtual void key(uint32_t code, bool pressed, const Origin &from) = 0;
    virtual Pointer &pointer() = 0;
    virtual Digitizers &digitizers() = 0;
    virtual Clipboard &clipboard() = 0;
    /// Input other than keys and the pointer shows that the user is present. Wakes the monitors.
    virtual void user_active() = 0;
    /// May be called again with an unchanged state.
    virtual void lid_changed(bool closed) = 0;

protected:
    ~BackendListener() = default;
};

/// The last step to a device: real displays, windows on a desktop, or memory.
class Backend {
public:
    virtual ~Backend() = default;

    virtual std::string_view name() const = 0;
    virtual bool has_real_monitors() const { return false; }
    /// The listener may be called from now on.
    virtual void start(BackendListener &listener) = 0;
    /// Called before the server sleeps. Returns true if it handled events, whose effects the server must then
    /// process before sleeping.
    virtual bool flush() { return false; }
    virtual const Topology &topology() const = 0;
    /// For made-up hotplug. Throws an InputError on real hardware.
    virtual void set_topology(Topology topology) = 0;

    /// Throws an Error that says why, unless apply() is expected to succeed. Changes nothing.
    virtual void test(const Layout & /*layout*/) {}
    /// Shows the layout, or throws an Error and leaves every monitor as it was.
    virtual void apply(const Layout &layout) = 0;
    /// Null if the connector is dark, or the screen belongs to another session. Do not keep the pointer.
    virtual Head *head(const std::string &connector) = 0;
    /// Where the picture goes on the pipe's head.
    virtual Viewport viewport(const Screen &screen, const Pipe &pipe) const
    {
        return Viewport{screen, &pipe};
    }

    /// The device node of a card that can show pictures but not render, and whose DRM master is this back
    /// end; empty if there is none.
    virtual std::string display_only_card() const { return {}; }
    /// Lets a client that has opened display_only_card() use it.
    virtual void authenticate(uint32_t /*magic*/) {}

    virtual void switch_vt(int /*number*/) {}
    virtual void set_leds(Leds /*leds*/) {}
    /// A game has hidden and confined the pointer, and wants endless relative motion.
    virtual void capture_pointer(bool /*wanted*/) {}
};

} // namespace winekms
