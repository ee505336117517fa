#pragma once

#include "render/region.hpp"
#include "topology/topology.hpp"

#include <memory>

namespace winekms {

/// What one CRTC is to show.
struct CrtcState {
    uint32_t crtc = 0;
    uint32_t connector = 0;
    Mode mode;
    uint32_t framebuffer = 0;

    bool operator==(const CrtcState &) const = default;
};

/// One card's way of talking to the kernel: atomic commits, or the calls before them.
/// Each function returns 0 or a negated errno.
class Committer {
public:
    virtual ~Committer() = default;

    /// Whether modeset() would succeed. Without atomic commits there is no asking, and the answer is yes.
    virtual int test(const Gpu &gpu, const std::vector<CrtcState> &wanted) = 0;
    /// Lights exactly `wanted`, turns the rest off, and undoes what an earlier master left. It blocks.
    /// An atomic one that fails has changed nothing; the other kind may have done a part.
    virtual int modeset(const Gpu &gpu, const std::vector<CrtcState> &wanted) = 0;
    /// Queues a page flip, whose event carries `user_data`.
    virtual int flip(const CrtcState &state, const Region &damage, void *user_data) = 0;
    virtual bool is_atomic() const = 0;
};

/// Null where the driver has no atomic commits.
std::unique_ptr<Committer> make_atomic_committer(int fd);
std::unique_ptr<Committer> make_legacy_committer(int fd);

} // namespace winekms
