// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"
#include "render/graphics.hpp"
#include "render/scene.hpp"
#include "server/output/frame_clock.hpp"

namespace winekms {

/// How one monitor's frames reach it, for `winekms status`.
struct MonitorStatus {
    std::string path;    ///< "plane", or the renderer
    std::string why;     ///< what keeps a full-screen buffer off the planes
    size_t overlays = 0; ///< planes in use beside the primary and the cursor
    bool cursor_on_plane = false;
    bool gamma_in_table = false;
    uint64_t frames = 0;
    uint64_t missed = 0;
    uint64_t read_back = 0;
    bool asleep = false;
    HeadStatus head;
};

/// Keeps one head showing the scene: plans a frame when something has changed and one is due, has the rest
/// composed, and sleeps otherwise. Its clock also runs without a head, so that programs that wait for frames
/// go on.
class Presenter {
public:
    struct Link {
        wl_event_loop *loop;
        Callback wake; ///< called when a frame may be due; must lead to advance()
        Scene &scene;
        Backend &backend;
        Graphics &graphics;
    };

    Presenter(Link link, std::string connector, const Viewport &viewport);

    const Viewport &viewport() const { return viewport_; }
    MonitorStatus status() const;

    /// Call after each Backend::apply(), which may have replaced the head, and after a change of renderer.
    void configure(const Screen &screen, const Viewport &viewport, const GammaRamp &gamma);
    void set_gamma(const GammaRamp &gamma);
    void damage(const Region &desktop);
    void set_cursor(const Sprite &cursor);
    /// Calls back when the next frame is on its way, painted or not.
    void after_frame(Callback callback);
    /// Calls back when the head has all that has changed so far, without waiting for the frame clock.
    void when_current(Callback callback);
    /// Calls all waiting callbacks now, before the presenter is destroyed.
    void release_waiters();
    /// Starts a frame if one is wanted and due. Otherwise arranges for a wanted frame to start when it is
    /// due.
    void advance();

private:
    bool is_wanted() const;
    Clock::time_point due_time(Clock::time_point now, bool has_head);
    Frame make_frame();
    void begin_frame(Head &head);
    void record(const Frame &frame, const PlanePlan &plan);
    Region stale_pixels(const Region &damage, int age);
    void finish_frame(const Region &damage, Rendered rendered);
    void start_over();

    Link link_;
    std::string connector_;
    Viewport viewport_;
    SharedGamma gamma_;
    bool allows_tearing_ = false;
    Sprite cursor_;
    Sprite scanout_cursor_;

    Region damage_; ///< in scan-out pixels
    bool cursor_changed_ = false;
    Region last_painted_; ///< what the last painting changed
    Sprite composed_cursor_;
    Region on_planes_; ///< the scan-out pixels that the composed picture leaves out

    FrameClock clock_;
    Timer timer_;
    std::optional<Clock::time_point> alarm_;
    bool is_rendering_ = false;
    bool is_outdated_ = false;          ///< the frame that is being rendered was planned before configure()
    std::optional<Rendered> in_flight_; ///< the last frame, until it is known to show
    Clock::time_point last_full_screen_frame_;
    std::vector<Callback> frame_waiters_;
    std::vector<Callback> current_waiters_;
    std::vector<Callback> served_waiters_; ///< waiting for the frame that is being rendered
    MonitorStatus status_;
    std::shared_ptr<Presenter *> self_ = std::make_shared<Presenter *>(this); ///< for the renderer's answer
};

} // namespace winekms
