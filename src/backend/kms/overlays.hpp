// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/atomic_request.hpp"

struct liftoff_device;

namespace winekms {

/// Finds overlay planes for one CRTC's buffers, with libliftoff. That library only chooses here: it is shown
/// the CRTC's own overlays alone, so that no frame touches another CRTC's planes.
class OverlayFinder {
public:
    /// Throws an Error where libliftoff cannot read the planes.
    OverlayFinder(int fd, uint32_t crtc, const std::vector<const Plane *> &overlays);

    /// The plane for each candidate, or 0, as the kernel's tests allow on top of `rest`.
    std::vector<uint32_t> find(AtomicRequest &rest, const std::vector<PlaneState> &candidates) const;

private:
    uint32_t crtc_;
    std::shared_ptr<liftoff_device> device_;
};

} // namespace winekms
