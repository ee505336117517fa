// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/kms_head.hpp"
#include "layout/layout.hpp"

namespace winekms {

/// One GPU of which this process is the DRM master.
class Card {
public:
    using Heads = std::vector<std::shared_ptr<KmsHead>>;

    struct Options {
        bool allow_atomic = true;
        bool allow_planes = true;
        std::string render_node; ///< the card's own; empty for one that cannot draw
        LinuxVersion kernel;
    };

    /// `gpu` holds what udev knows. `ready` is called when a head stops being
    /// busy.
    static std::unique_ptr<Card> open(wl_event_loop *loop, SharedFd device, Gpu gpu, Options options,
                                      Callback ready);
    Card(const Card &) = delete;
    Card &operator=(const Card &) = delete;
    ~Card();

    const Gpu &gpu() const { return gpu_; }
    bool can_draw() const { return !options_.render_node.empty(); }
    /// Asks the monitors again. Only the DRM master can; otherwise gpu() stays, and owes_probe() is true.
    void probe();
    bool owes_probe() const { return owes_probe_; }
    /// Another master has had the card, so the next commit sets every CRTC.
    void distrust_state() { state_known_ = false; }
    /// Whether a commit is still due: the card was busy, had another master or had gone, a lit monitor
    /// or its link has changed, or a rollback failed.
    bool owes_commit() const { return (!state_known_ || !stale_connectors_.empty()) && !gpu_.crtcs.empty(); }

    /// The heads for this card's part of a layout, tested where the driver can test. Throws an Error that
    /// says why not.
    Heads prepare(const Layout &layout);
    /// Frees the buffers of a layout that was tested, and not committed.
    void forget_test() { prepared_.clear(); }
    /// Heads that are lit already go on undisturbed. Throws an Error with the card as it was; or, if it could
    /// not be put back, with owes_commit() true.
    void commit(const Heads &wanted);
    const Heads &heads() const { return heads_; }

private:
    /// Settings from the config that are dropped where the kernel refuses the layout with them.
    struct Extras {
        bool vrr;
        bool link;
    };

    Card(wl_event_loop *loop, SharedFd device, Gpu gpu, Options options, Callback ready);
    void read_events();
    void flip_done(uint32_t crtc, unsigned sequence, Clock::time_point time);
    std::string explain_refusal(const Heads &heads, int result) const;
    bool can_vary_refresh(const Pipe &pipe);
    void check_link(const Pipe &pipe, const LinkConfig &link);
    Heads make_heads(const Layout &layout, const Heads &known, Extras extras);
    bool shows(const Heads &heads) const { return gpu_.crtcs.empty() || (!owes_commit() && heads == heads_); }
    /// The CRTCs that need no modeset on the way to `wanted`.
    std::set<uint32_t> kept_crtcs(const Heads &wanted) const;
    int test(const Heads &heads);
    int modeset(const Heads &heads, const std::set<uint32_t> &kept);

    wl_event_loop *loop_;
    SharedFd device_;
    int fd_;
    Gpu gpu_;
    Options options_;
    Quirks quirks_;
    std::unique_ptr<Committer> committer_;
    Callback ready_;
    Heads heads_;
    Heads prepared_;             ///< kept from a test, since a commit of the same is likely next
    std::set<std::string> said_; ///< warnings already given, which a mode switch must not repeat
    bool state_known_ = false;
    std::set<uint32_t> stale_connectors_; ///< lit ones that need a modeset, even to the same mode
    bool owes_probe_ = false;
    std::optional<Watch> events_;
};

/// Throws an Error unless every card expects to take its part of a layout.
void test_on_cards(const std::vector<Card *> &cards, const Layout &layout);

/// Shows a layout on several cards, all or nothing.
void apply_to_cards(const std::vector<Card *> &cards, const Layout &layout);

} // namespace winekms
