#pragma once

#include "base/loop.hpp"
#include "input/keyboard.hpp"
#include "input/pointer.hpp"
#include "layout/viewport.hpp"
#include "render/scene.hpp"

namespace winekms {

/// Where one pipe's pixels go.
class Head {
public:
    struct Frame {
        const Image *image;
        int age; ///< it holds the picture of this many frames ago; 0 for none
    };

    virtual ~Head() = default;

    /// While a frame is on its way to the screen. BackendListener::head_ready() ends it.
    virtual bool busy() const { return false; }
    virtual Frame next_frame() = 0;
    /// Shows what next_frame() gave, which differs from the last frame in `damage`.
    virtual void present(const Region &damage) = 0;

    // What hardware may do in place of the renderer. Each returns false where this head cannot.

    /// `cursor` is in scan-out pixels. One without an image hides the cursor.
    virtual bool show_cursor(const Sprite & /*cursor*/) { return false; }
    virtual bool set_gamma(const GammaRamp & /*ramp*/) { return false; }
    /// Shows a client's buffer as it is, and holds it for as long as it shows.
    virtual bool scan_out(const std::shared_ptr<const Buffer> & /*buffer*/) { return false; }

    /// The picture that shows, if it is in memory that can be read.
    virtual const Image *contents() const { return nullptr; }
};

/// What identifies a touch screen or tablet, for finding its monitor.
struct AbsoluteDevice {
    std::string name;
    std::string path;      ///< udev's ID_PATH
    std::string connector; ///< where the back end knows it
};

/// The server, as back ends see it.
class BackendListener {
public:
    /// The hardware, or the right to use it, has changed. Backend::apply() is called before this returns.
    virtual void topology_changed() = 0;
    virtual void head_ready() = 0;
    /// Backend::viewport() has new answers.
    virtual void viewports_changed() = 0;
    virtual void close_requested() = 0;
    /// The back end cannot go on, and winekms must end.
    virtual void backend_lost(const std::string &cause) = 0;

    virtual Keyboard &keyboard() = 0;
    /// As keyboard().key(), with auto-repeat.
    virtual void key(uint32_t code, bool pressed) = 0;
    virtual Pointer &pointer() = 0;
    /// Moves the pointer to fractions of the width and height of the device's monitor.
    virtual void point_at(const AbsoluteDevice &device, PointF fraction) = 0;

protected:
    ~BackendListener() = default;
};

/// The last step to a device: real displays, windows on a desktop, or memory.
class Backend {
public:
    virtual ~Backend() = default;

    /// Events may come from now on.
    virtual void start(BackendListener &listener) = 0;
    /// Called before the server sleeps. True if events were handled, whose effects are then due first.
    virtual bool flush() { return false; }
    virtual const Topology &topology() const = 0;
    /// For made-up hotplug. Throws an InputError on real hardware.
    virtual void set_topology(Topology topology) = 0;

    /// Whether apply() is expected to succeed. Changes nothing.
    virtual bool test(const Layout & /*layout*/) { return true; }
    /// Shows the layout, or throws an Error and leaves every monitor as it was.
    virtual void apply(const Layout &layout) = 0;
    /// Null where the connector is dark, or the screen belongs to another session. Do not keep it.
    virtual Head *head(const std::string &connector) = 0;
    /// Where the picture goes on the pipe's head.
    virtual Viewport viewport(const Screen &screen, const Pipe &pipe) const
    {
        return Viewport{screen, &pipe};
    }

    virtual void switch_vt(int /*number*/) {}
    virtual void set_leds(Leds /*leds*/) {}
    /// A game has hidden and confined the pointer, and wants endless relative motion.
    virtual void capture_pointer(bool /*wanted*/) {}
};

} // namespace winekms
