// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/output/presenter.hpp"

#include <list>
#include <map>

namespace winekms {

/// Puts the scene and the cursor on every screen of the layout.
class Compositor {
public:
    Compositor(wl_event_loop *loop, Backend &backend, Graphics &graphics);

    wl_event_loop *loop() const { return loop_; }
    Scene &scene() { return scene_; }
    const Graphics &graphics() const { return graphics_; }
    const Layout &layout() const { return layout_; }
    /// By connector, in the layout's order.
    std::vector<std::pair<std::string, MonitorStatus>> monitors() const;
    /// The plane formats of the first monitor that has any; nothing while no head can be asked.
    std::optional<Formats> plane_formats() const;

    /// Call after each Backend::apply(), and after a change of renderer.
    void set_layout(const Layout &layout);
    /// Paints what is due, once the pending events have been handled.
    void schedule() { idle_.schedule(); }
    /// Calls back at the next frame of the screen that shows most of `layer`, or else of the primary.
    void after_frame(const Layer &layer, Callback callback);
    /// Calls back when every monitor shows what the scene holds now, or something later.
    void when_shown(Callback callback);
    /// Calls back when the scene has every frame that a process has presented so far, on any connection.
    void when_presented(pid_t process, Callback callback);

    /// Null hides the cursor.
    void set_cursor_image(std::shared_ptr<const ImageBuffer> image, Point hotspot);
    void set_pointer(Point position);
    const std::optional<Point> &pointer() const { return pointer_; }
    /// The cursor as it is shown. It has no image until the pointer has a position.
    Sprite cursor() const;

    void set_gamma(const std::string &output, const GammaRamp &ramp);
    GammaRamp gamma(const std::string &output) const;

    /// `pixels` has no cursor. A screenshot is drawn by the monitors' renderer, so that it shows that
    /// renderer's faults.
    enum class Use { pixels, vnc_output, screenshot, screenshot_without_cursor };

    // The paint functions call `done` when the target has the picture: at once, unless a GPU is needed.

    /// Fills `area` of the desktop into `target`, whose corner is at `origin`. What lies on no screen is
    /// black.
    void paint_desktop(const std::shared_ptr<const Image> &target, Point origin, const Region &area, Use use,
                       const Callback &done);
    /// Fills `target` with a part of a window's picture, or of the screen's for 0, as GDI is to read it.
    void paint_picture(const std::shared_ptr<const Image> &target, uint32_t window, Point origin,
                       const Callback &done);
    /// Fills `target` with what a screen scans out.
    void paint_scanout(const std::shared_ptr<const Image> &target, const Screen &screen, bool with_cursor,
                       const Callback &done);
    /// Fills `target` with one window, on black, whatever covers it and wherever it lies.
    void paint_window(const std::shared_ptr<const Image> &target, uint32_t window, bool with_cursor,
                      const Callback &done);

    /// Called for each change to the desktop's picture, including the cursor.
    std::function<void(const Region &)> on_damage;

private:
    struct Waiter {
        pid_t process;
        Callback callback;
        /// How many commits each layer must have applied. Recorded once the process's other sockets have been
        /// read.
        std::optional<std::vector<std::pair<std::shared_ptr<const Layer>, uint64_t>>> commits;
    };

    void scene_changed();
    Region take_damage();
    void update();
    void release_waiters();
    void when_all_current(const Callback &callback);
    void capture(const std::shared_ptr<const Image> &target, const std::function<Job()> &make_job,
                 bool as_shown, const Callback &done);

    wl_event_loop *loop_;
    Backend &backend_;
    Graphics &graphics_;
    Scene scene_;
    Layout layout_;
    std::map<std::string, std::unique_ptr<Presenter>> presenters_; ///< by connector
    std::map<std::string, GammaRamp> gamma_;
    std::list<Waiter> waiters_;
    Sprite cursor_;
    std::optional<Point> pointer_;
    Sprite shown_cursor_;
    bool cursor_stale_ = false;
    Idle idle_;
    Clock::time_point next_rearrangement_; ///< until then, only a frame or a waiter has the scene worked out
    Timer rearrangement_timer_;
};

} // namespace winekms
