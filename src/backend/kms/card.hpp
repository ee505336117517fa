#pragma once

#include "backend/kms/kms_head.hpp"

namespace winekms {

/// One GPU of which this process is the DRM master.
class Card {
public:
    using Heads = std::vector<std::shared_ptr<KmsHead>>;

    /// `gpu` holds what udev knows. `fd` must outlive the card. `ready` is called when a head stops being
    /// busy.
    static std::unique_ptr<Card> open(wl_event_loop *loop, int fd, Gpu gpu, bool allow_atomic,
                                      Callback ready);
    Card(const Card &) = delete;
    Card &operator=(const Card &) = delete;
    ~Card();

    const Gpu &gpu() const { return gpu_; }
    /// Asks the monitors again.
    void probe();
    /// Another master has had the card, or a link has failed, so the next commit is made in any case.
    void distrust_state() { state_known_ = false; }
    /// Whether the last commit could not be made, because another was master or the card had gone.
    bool owes_commit() const { return !state_known_ && !gpu_.crtcs.empty(); }

    /// The heads for this card's part of a layout, tested where the driver can test. Throws an Error that
    /// says why not.
    Heads prepare(const Layout &layout);
    /// Throws an Error with the card as it was.
    void commit(const Heads &wanted);
    const Heads &heads() const { return heads_; }

private:
    Card(wl_event_loop *loop, int fd, Gpu gpu, std::unique_ptr<Committer> committer, Callback ready);
    void read_events();
    void await_flips();
    int modeset(const Heads &heads);

    wl_event_loop *loop_;
    int fd_;
    Gpu gpu_;
    std::unique_ptr<Committer> committer_;
    Callback ready_;
    Heads heads_;
    Heads prepared_; ///< kept from a test, since a commit of the same is likely next
    bool state_known_ = false;
    std::optional<Watch> events_;
};

/// Whether every card expects to take its part of a layout.
bool test_on_cards(const std::vector<Card *> &cards, const Layout &layout);

/// Shows a layout on several cards, all or nothing.
void apply_to_cards(const std::vector<Card *> &cards, const Layout &layout);

} // namespace winekms
