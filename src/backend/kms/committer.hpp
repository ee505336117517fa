// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/crtc_state.hpp"
#include "backend/kms/quirks.hpp"

#include <set>

namespace winekms {

/// One frame's change to a lit CRTC.
struct Flip {
    const CrtcState &shown;
    const CrtcState &next;
    Region damage; ///< of the composed picture
    bool tears = false;
    void *user_data = nullptr; ///< comes back with the event

    bool changes_primary() const { return !damage.empty() || next.primary != shown.primary; }
};

/// All the CRTCs that are to be lit on one card.
struct Modeset {
    std::vector<CrtcState> lit;
    /// The CRTCs of `lit` that already have their mode. Their planes, gamma table and pending flip are left
    /// alone.
    std::set<uint32_t> kept;
};

/// One card's way of talking to the kernel: atomic commits, or the calls before them. Every write to KMS
/// goes through it. Each function that returns a number gives 0 or a negated errno.
class Committer {
public:
    virtual ~Committer() = default;

    /// Whether modeset() would succeed. Legacy KMS has no test, so there the result is always 0.
    virtual int test(const Gpu &gpu, const Modeset &wanted) = 0;
    /// Lights the CRTCs that are not kept with their primary planes alone, undoes what an earlier master left
    /// on them, and turns the rest off. It blocks. An atomic one that fails has changed nothing; the other
    /// kind may have done a part.
    virtual int modeset(const Gpu &gpu, const Modeset &wanted) = 0;
    /// The planes and the gamma table's size of a CRTC that the last modeset lit.
    virtual const CrtcHardware &hardware(uint32_t crtc) const = 0;

    /// Whether flip() is expected to succeed.
    virtual int test(const Flip &flip) = 0;
    /// Queues a frame. One that is refused has changed nothing.
    virtual int flip(const Flip &flip) = 0;
    /// Whether an event follows flip(). Where none does, the frame shows once that has returned.
    virtual bool sends_event(const Flip & /*flip*/) const { return true; }
    /// After flip() was refused: shows the frame without waiting for the vertical blank, or returns false.
    virtual bool set_at_once(const Flip & /*flip*/) { return false; }
    /// Adds to `next` as many of the candidates as the kernel takes on overlays. None may overlap another.
    virtual void add_overlays(const CrtcState & /*shown*/, CrtcState & /*next*/,
                              const std::vector<PlaneState> & /*candidates*/)
    {
    }
    virtual bool is_atomic() const = 0;
};

/// Null where the driver has no atomic commits.
std::unique_ptr<Committer> make_atomic_committer(const SharedFd &card, const Quirks &quirks);
std::unique_ptr<Committer> make_legacy_committer(int fd);

} // namespace winekms
