// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/canvas_chain.hpp"
#include "backend/kms/plane_planner.hpp"
#include "base/loop.hpp"

namespace winekms {

/// One lit CRTC. Each frame is one commit, with the cursor and the gamma table in it.
class KmsHead final : public Head {
public:
    struct Link : PlanePlanner::Link {
        wl_event_loop *loop;
        void *flip_data; ///< comes back with each flip's event
        Callback ready;
        Callback read_events; ///< handles the DRM events that have arrived
        Callback watch_events;
    };

    /// `lit` has no planes. The head has a black picture ready for the modeset, or throws an Error where the
    /// card has no memory for it.
    KmsHead(Link link, std::string name, CrtcState lit);

    const std::string &name() const { return name_; }
    const CrtcState &lit() const { return lit_; }
    /// For a modeset: the last composed picture, and no other plane.
    CrtcState plain_state() const;
    /// Whether the CRTC has state that the console would not expect, such as a cursor or a gamma table.
    bool needs_reset() const { return lit_.vrr || queued_.value_or(shown_) != plain_state(); }
    /// Call after a modeset with plain_state(), which ends any pending flip.
    void modeset_done();
    /// Call after a modeset that kept this CRTC, since the card's planes and bandwidth are shared out anew.
    void forget_refusals();
    /// Releases the programs' buffers. While another VT has the screen, no flip will free them.
    void release_programs();
    bool awaits_event() const { return queued_ && timer_.is_set(); }
    void flip_done(std::optional<Clock::time_point> vblank);

    bool busy() override;
    PlanePlan plan(const Frame &frame) override;
    Target next_target() override { return chain_.back(setting_); }
    bool present(const Region &damage) override;
    std::optional<Clock::time_point> last_vblank() const override { return vblank_; }
    std::optional<Clock::time_point> read_blank() const override;
    Formats plane_formats(const RenderNode &gpu) const override { return planner_.formats(lit_.crtc, gpu); }
    HeadStatus status() const override { return {std::string{chain_.description()}, lit_.vrr, tore_}; }

private:
    bool suits_cursor_plane(const Sprite &cursor) const;
    PlaneState cursor_state(const Sprite &cursor);
    bool passes_test(const char *what);
    bool is_untested_move(const PlaneState &cursor) const;
    void await_event();
    bool may_tear(const Flip &flip) const;
    void do_without_what_failed(const Flip &flip, int result);

    Link link_;
    std::string name_;
    CrtcState lit_;
    CanvasChain chain_;
    CanvasChain::Setting setting_; ///< of the frame that is being made
    PlanePlanner planner_;

    CrtcState shown_;
    CrtcState planned_;
    std::optional<CrtcState> queued_;
    Clock::time_point queued_at_;
    Timer timer_; ///< set while a flip is waited for, and for a pause after one has failed
    std::optional<Clock::time_point> vblank_;
    bool wants_tearing_ = false;
    bool tore_ = false;

    Size cursor_size_;
    std::shared_ptr<const ImageBuffer> cursor_image_;
    std::shared_ptr<const DumbBuffer> cursor_buffer_;

    /// Features that the kernel accepted in a test and then refused. Each stays unused until the next
    /// modeset.
    struct Failed {
        bool cursor = false;
        bool untested_moves = false; ///< of the cursor
        bool gamma = false;
        bool warned = false;
        // Failures in a row.
        int busy = 0;
        int memory = 0;
        int tearing = 0;
    } failed_;
};

} // namespace winekms
