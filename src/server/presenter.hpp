#pragma once

#include "backend/backend.hpp"
#include "render/renderer.hpp"

#include <deque>

namespace winekms {

/// Keeps one head showing the scene: paints what is damaged, no faster than the mode's rate, and sleeps
/// when nothing is. Its clock also runs without a head, so that programs that wait for frames go on.
class Presenter {
public:
    /// `wake` is called when a frame falls due, and must lead to advance().
    Presenter(wl_event_loop *loop, Callback wake, Scene &scene, Backend &backend, std::string connector,
              const Viewport &viewport);

    const Viewport &viewport() const { return renderer_.viewport(); }

    /// After each Backend::apply(), which may have replaced the head.
    void configure(const Viewport &viewport, double rate, const GammaRamp &gamma);
    void damage(const Region &desktop);
    void set_cursor(const Sprite &cursor);
    /// Calls back when the next frame is on its way, painted or not.
    void after_frame(Callback callback);
    void run_callbacks();
    /// Starts a frame if one is wanted and due, and else sees that one starts when it is.
    void advance();
    /// The pixels that the head shows, with all damage painted; null where they cannot be read.
    const Image *contents();

private:
    void paint(Head &head);
    bool try_scan_out(Head &head);

    Scene &scene_;
    Backend &backend_;
    std::string connector_;
    Renderer renderer_;
    std::optional<GammaRamp> software_gamma_;
    Sprite software_cursor_;
    Region damage_;              ///< in scan-out pixels
    std::deque<Region> history_; ///< the damage of the last frames, latest first
    bool scanning_out_ = false;  ///< a client's buffer is on the head
    std::vector<Callback> callbacks_;
    Clock::duration period_{};
    Clock::time_point next_frame_;
    Timer timer_;
};

} // namespace winekms
