#include "backend/kms/committer.hpp"
#include "base/lookup.hpp"
#include "scan/drm.hpp"

namespace winekms {
namespace {

class LegacyCommitter final : public Committer {
public:
    explicit LegacyCommitter(int fd) : fd_(fd) {}

    bool is_atomic() const override { return false; }
    int test(const Gpu & /*gpu*/, const std::vector<CrtcState> & /*wanted*/) override { return 0; }

    int modeset(const Gpu &gpu, const std::vector<CrtcState> &wanted) override
    {
        // First off, so that the bandwidth and the connectors are free for what comes on.
        clear_overlays();
        for (const uint32_t crtc : gpu.crtcs) {
            drmModeSetCursor(fd_, crtc, 0, 0, 0);
            const CrtcState *next = find_by(wanted, &CrtcState::crtc, crtc);
            const CrtcState *last = find_by(lit_, &CrtcState::crtc, crtc);
            if (next &&
                (!last || (last->connector == next->connector && last->mode.clock <= next->mode.clock) ||
                 changes(wanted) == 1))
                continue;
            if (const int result = drmModeSetCrtc(fd_, crtc, 0, 0, 0, nullptr, 0, nullptr))
                return result;
        }
        lit_ = wanted;
        for (CrtcState state : wanted) {
            drmModeModeInfo mode = to_drm(state.mode);
            if (const int result =
                    drmModeSetCrtc(fd_, state.crtc, state.framebuffer, 0, 0, &state.connector, 1, &mode))
                return result;
            // An earlier master may have left the monitor asleep.
            const Properties properties{fd_, state.connector, DRM_MODE_OBJECT_CONNECTOR};
            if (properties.value("DPMS") != DRM_MODE_DPMS_ON)
                drmModeConnectorSetProperty(fd_, state.connector, properties.id("DPMS"), DRM_MODE_DPMS_ON);
        }
        return 0;
    }

    int flip(const CrtcState &state, const Region & /*damage*/, void *user_data) override
    {
        return drmModePageFlip(fd_, state.crtc, state.framebuffer, DRM_MODE_PAGE_FLIP_EVENT, user_data);
    }

private:
    size_t changes(const std::vector<CrtcState> &wanted) const
    {
        return std::ranges::count_if(wanted, [&](const CrtcState &next) {
            const CrtcState *last = find_by(lit_, &CrtcState::crtc, next.crtc);
            return !last || last->connector != next.connector || last->mode != next.mode;
        });
    }

    /// A client without atomic commits is shown the overlay planes only.
    void clear_overlays() const
    {
        const Owned<drmModePlaneRes, drmModeFreePlaneResources> all{drmModeGetPlaneResources(fd_)};
        for (uint32_t i = 0; all && i < all->count_planes; i++)
            drmModeSetPlane(fd_, all->planes[i], 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    int fd_;
    std::vector<CrtcState> lit_; ///< what was asked for last
};

} // namespace

std::unique_ptr<Committer> make_legacy_committer(int fd)
{
    return std::make_unique<LegacyCommitter>(fd);
}

} // namespace winekms
