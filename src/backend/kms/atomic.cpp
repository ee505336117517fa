#include "backend/kms/committer.hpp"
#include "backend/kms/framebuffer.hpp"
#include "base/lookup.hpp"
#include "layout/crtcs.hpp"
#include "scan/drm.hpp"

namespace winekms {
namespace {

/// DRM_CLIENT_CAP_CURSOR_PLANE_HOTSPOT, which libdrm 2.4.114 lacks. Without it, newer kernels hide a
/// virtual GPU's cursor planes.
constexpr uint64_t cursor_hotspot_cap = 6;

using Blob = KernelObject<drmModeDestroyPropertyBlob>;

/// An atomic request, with the blobs that it names.
class Commit {
public:
    explicit Commit(int fd) : fd_(fd), request_(drmModeAtomicAlloc())
    {
        if (!request_)
            throw std::bad_alloc();
    }

    /// A property that the object lacks is passed over.
    void set(uint32_t object, const Properties &properties, std::string_view name, uint64_t value)
    {
        if (const uint32_t id = properties.id(name))
            drmModeAtomicAddProperty(request_.get(), object, id, value);
    }

    uint32_t blob(const void *data, size_t size)
    {
        uint32_t id = 0;
        drmModeCreatePropertyBlob(fd_, data, size, &id);
        return blobs_.emplace_back(fd_, id).id();
    }

    int submit(uint32_t flags, void *user_data = nullptr)
    {
        return drmModeAtomicCommit(fd_, request_.get(), flags, user_data);
    }

private:
    int fd_;
    Owned<drmModeAtomicReq, drmModeAtomicFree> request_;
    std::vector<Blob> blobs_;
};

struct Plane {
    uint32_t id;
    uint32_t possible_crtcs;
    Properties properties;
};

class AtomicCommitter final : public Committer {
public:
    explicit AtomicCommitter(int fd) : fd_(fd)
    {
        const Owned<drmModePlaneRes, drmModeFreePlaneResources> all{drmModeGetPlaneResources(fd)};
        for (uint32_t i = 0; all && i < all->count_planes; i++) {
            if (const Owned<drmModePlane, drmModeFreePlane> plane{drmModeGetPlane(fd, all->planes[i])})
                planes_.push_back(
                    {plane->plane_id, plane->possible_crtcs, {fd, plane->plane_id, DRM_MODE_OBJECT_PLANE}});
        }
    }

    bool is_atomic() const override { return true; }

    int test(const Gpu &gpu, const std::vector<CrtcState> &wanted) override
    {
        return submit(gpu, wanted, DRM_MODE_ATOMIC_TEST_ONLY);
    }

    int modeset(const Gpu &gpu, const std::vector<CrtcState> &wanted) override
    {
        return submit(gpu, wanted, 0);
    }

    int flip(const CrtcState &state, const Region &damage, void *user_data) override
    {
        const Plane &plane = *find_by(planes_, &Plane::id, primary_of_.at(state.crtc));
        Commit commit{fd_};
        commit.set(plane.id, plane.properties, "FB_ID", state.framebuffer);
        static_assert(sizeof(pixman_box32_t) == sizeof(drm_mode_rect));
        if (plane.properties.id("FB_DAMAGE_CLIPS"))
            commit.set(plane.id, plane.properties, "FB_DAMAGE_CLIPS",
                       commit.blob(damage.boxes().data(), damage.boxes().size_bytes()));
        return commit.submit(DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT, user_data);
    }

private:
    /// Some chips let any primary plane serve any CRTC, so planes are matched as CRTCs are.
    std::optional<std::vector<uint32_t>> match_planes(const Gpu &gpu,
                                                      const std::vector<CrtcState> &wanted) const
    {
        std::vector<CrtcWish> wishes;
        for (const CrtcState &state : wanted) {
            const auto index = std::ranges::find(gpu.crtcs, state.crtc) - gpu.crtcs.begin();
            CrtcWish &wish = wishes.emplace_back();
            for (const Plane &plane : planes_) {
                if (plane.properties.value("type") != DRM_PLANE_TYPE_PRIMARY ||
                    !(plane.possible_crtcs >> index & 1))
                    continue;
                wish.possible.push_back(plane.id);
                if (Properties{fd_, plane.id, DRM_MODE_OBJECT_PLANE}.value("CRTC_ID") == state.crtc)
                    wish.current = plane.id;
            }
        }
        return match_crtcs(wishes);
    }

    void set_connectors(Commit &commit, const Gpu &gpu, const std::vector<CrtcState> &wanted) const
    {
        for (const Connector &connector : gpu.connectors) {
            const Properties properties{fd_, connector.id, DRM_MODE_OBJECT_CONNECTOR};
            const CrtcState *state = find_by(wanted, &CrtcState::connector, connector.id);
            commit.set(connector.id, properties, "CRTC_ID", state ? state->crtc : 0);
            if (state && properties.value("link-status") != DRM_MODE_LINK_STATUS_GOOD)
                commit.set(connector.id, properties, "link-status", DRM_MODE_LINK_STATUS_GOOD);
            for (const char *leftover : {"HDR_OUTPUT_METADATA", "Colorspace"}) {
                if (state && properties.value(leftover))
                    commit.set(connector.id, properties, leftover, 0);
            }
        }
    }

    void set_crtcs(Commit &commit, const Gpu &gpu, const std::vector<CrtcState> &wanted) const
    {
        for (const uint32_t crtc : gpu.crtcs) {
            const Properties properties{fd_, crtc, DRM_MODE_OBJECT_CRTC};
            const CrtcState *state = find_by(wanted, &CrtcState::crtc, crtc);
            const drmModeModeInfo mode = state ? to_drm(state->mode) : drmModeModeInfo{};
            commit.set(crtc, properties, "ACTIVE", state != nullptr);
            commit.set(crtc, properties, "MODE_ID", state ? commit.blob(&mode, sizeof(mode)) : 0);
            for (const char *leftover : {"GAMMA_LUT", "DEGAMMA_LUT", "CTM", "VRR_ENABLED"}) {
                if (properties.value(leftover))
                    commit.set(crtc, properties, leftover, 0);
            }
        }
    }

    static void set_plane(Commit &commit, const Plane &plane, const CrtcState &state)
    {
        const auto set = [&](const char *name, uint64_t value) {
            commit.set(plane.id, plane.properties, name, value);
        };
        set("FB_ID", state.framebuffer);
        set("CRTC_ID", state.crtc);
        if (!state.crtc)
            return;
        for (const char *corner : {"SRC_X", "SRC_Y", "CRTC_X", "CRTC_Y"})
            set(corner, 0);
        set("SRC_W", uint64_t{state.mode.hdisplay} << 16);
        set("SRC_H", uint64_t{state.mode.vdisplay} << 16);
        set("CRTC_W", state.mode.hdisplay);
        set("CRTC_H", state.mode.vdisplay);
        set("rotation", DRM_MODE_ROTATE_0);
        set("alpha", 0xffff);
    }

    int submit(const Gpu &gpu, const std::vector<CrtcState> &wanted, uint32_t flags)
    {
        const auto primaries = match_planes(gpu, wanted);
        if (!primaries)
            return -ENOSPC;
        Commit commit{fd_};
        set_connectors(commit, gpu, wanted);
        set_crtcs(commit, gpu, wanted);
        for (const Plane &plane : planes_) {
            const size_t user = std::ranges::find(*primaries, plane.id) - primaries->begin();
            set_plane(commit, plane, user < wanted.size() ? wanted[user] : CrtcState{});
        }
        const int result = commit.submit(DRM_MODE_ATOMIC_ALLOW_MODESET | flags);
        for (size_t i = 0; result == 0 && flags == 0 && i < wanted.size(); i++)
            primary_of_[wanted[i].crtc] = (*primaries)[i];
        return result;
    }

    int fd_;
    std::vector<Plane> planes_;
    std::map<uint32_t, uint32_t> primary_of_; ///< CRTC to plane
};

} // namespace

std::unique_ptr<Committer> make_atomic_committer(int fd)
{
    if (drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1) != 0)
        return nullptr;
    drmSetClientCap(fd, cursor_hotspot_cap, 1);
    return std::make_unique<AtomicCommitter>(fd);
}

} // namespace winekms
