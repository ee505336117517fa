// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/committer.hpp"
#include "backend/kms/overlays.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"

namespace winekms {
namespace {

// libdrm 2.4.114 lacks these names.
/// DRM_CLIENT_CAP_CURSOR_PLANE_HOTSPOT. Without it, newer kernels hide a virtual GPU's cursor planes.
constexpr uint64_t cursor_hotspot_cap = 6;
/// DRM_CAP_ATOMIC_ASYNC_PAGE_FLIP, from Linux 6.8.
constexpr uint64_t atomic_tearing_cap = 0x15;

/// Intel's Ice Lake and Tiger Lake ask for 262145 entries, which take milliseconds to fill. They take the
/// legacy table's size too, and a ramp has only 256 levels.
size_t gamma_size(int fd, uint32_t crtc, const Properties &properties)
{
    constexpr size_t largest = 4096;
    const size_t size = properties.id("GAMMA_LUT") ? properties.value("GAMMA_LUT_SIZE") : 0;
    const size_t legacy = size > largest ? legacy_gamma_size(fd, crtc) : 0;
    return legacy > 1 ? legacy : size;
}

class AtomicCommitter final : public Committer {
public:
    AtomicCommitter(const SharedFd &card, const Quirks &quirks)
        : card_(card),
          fd_(card->get()),
          quirks_(quirks),
          flip_request_(card),
          planes_(read_planes(fd_)),
          tears_atomically_(drm_capability(fd_, atomic_tearing_cap) && !quirks.ignores_atomic_tearing)
    {
        for (const Plane &plane : planes_)
            trace("plane {}: type {}, CRTCs {:#x}, {} formats, {} turn", plane.id, plane.type,
                  plane.possible_crtcs, plane.formats.size(), plane.can_turn(90) ? "can" : "cannot");
        trace("flips that tear use the {} call", tears_atomically_ ? "atomic" : "legacy");
    }

    bool is_atomic() const override { return true; }

    int test(const Gpu &gpu, const Modeset &wanted) override
    {
        return submit(gpu, wanted, DRM_MODE_ATOMIC_TEST_ONLY);
    }

    int modeset(const Gpu &gpu, const Modeset &wanted) override { return submit(gpu, wanted, 0); }

    const CrtcHardware &hardware(uint32_t crtc) const override
    {
        static const CrtcHardware nothing;
        const auto found = lit_.find(crtc);
        return found == lit_.end() ? nothing : found->second.hardware;
    }

    int test(const Flip &flip) override { return request_for(flip).commit(DRM_MODE_ATOMIC_TEST_ONLY); }

    int flip(const Flip &flip) override
    {
        constexpr uint32_t event = DRM_MODE_PAGE_FLIP_EVENT;
        if (flip.tears && !tears_atomically_)
            return drmModePageFlip(fd_, flip.next.crtc, flip.next.primary.framebuffer->id(),
                                   event | DRM_MODE_PAGE_FLIP_ASYNC, flip.user_data);
        return request_for(flip).commit(
            event | DRM_MODE_ATOMIC_NONBLOCK | (flip.tears ? DRM_MODE_PAGE_FLIP_ASYNC : 0), flip.user_data);
    }

    void add_overlays(const CrtcState &shown, CrtcState &next,
                      const std::vector<PlaneState> &candidates) override
    {
        Lit &lit = lit_.at(next.crtc);
        if (!lit.finder)
            lit.finder.emplace(fd_, next.crtc, lit.hardware.overlays);
        const std::vector<uint32_t> planes = lit.finder->find(request_for({shown, next}), candidates);
        for (size_t i = 0; i < planes.size(); i++) {
            if (planes[i])
                next.overlays[planes[i]] = candidates[i];
        }
    }

private:
    struct Lit {
        CrtcHardware hardware;
        Properties properties;
        std::optional<OverlayFinder> finder;
        Region damage; ///< the last frame's, which the next one often has too
        Blob damage_blob;
        SharedGamma gamma; ///< the last ramp, which is tested before it is committed
        Blob gamma_blob;
    };

    /// The request holds only what changes: virtio and DisplayLink upload every plane in a commit again, and
    /// a tearing commit may hold nothing but the primary's framebuffer.
    AtomicRequest &request_for(const Flip &flip)
    {
        Lit &lit = lit_.at(flip.next.crtc);
        const Plane &primary = *lit.hardware.primary;
        AtomicRequest &request = flip_request_;
        request.clear();
        const auto change = [&](const Plane &plane, const PlaneState &from, const PlaneState &to) {
            if (from == to)
                return;
            if (!to.framebuffer)
                request.turn_off(plane);
            else if (from.framebuffer && from.placement == to.placement && from.hotspot == to.hotspot)
                request.set(plane.id, plane.properties, "FB_ID", to.framebuffer->id());
            else
                request.set_plane(plane, primary, flip.next.crtc, to);
        };
        const auto overlay = [](const CrtcState &state, const Plane &plane) {
            const auto found = state.overlays.find(plane.id);
            return found == state.overlays.end() ? PlaneState{} : found->second;
        };

        change(primary, flip.shown.primary, flip.next.primary);
        if ((!flip.damage.empty() || quirks_.sends_early_events) && flip.next.primary == flip.shown.primary)
            request.set(primary.id, primary.properties, "FB_ID", flip.next.primary.framebuffer->id());
        static_assert(sizeof(pixman_box32_t) == sizeof(drm_mode_rect));
        if (!flip.damage.empty() && !flip.tears && primary.properties.id("FB_DAMAGE_CLIPS")) {
            if (lit.damage != flip.damage)
                lit.damage_blob =
                    request.make_blob(primary.id, "FB_DAMAGE_CLIPS", as_bytes(flip.damage.boxes()));
            lit.damage = lit.damage_blob.id() ? flip.damage : Region{};
            request.set(primary.id, primary.properties, "FB_DAMAGE_CLIPS", lit.damage_blob.id());
        }
        if (lit.hardware.cursor)
            change(*lit.hardware.cursor, flip.shown.cursor, flip.next.cursor);
        for (const Plane *plane : lit.hardware.overlays)
            change(*plane, overlay(flip.shown, *plane), overlay(flip.next, *plane));

        if (flip.next.gamma == flip.shown.gamma)
            return request;
        if (flip.next.gamma && flip.next.gamma != lit.gamma) {
            const auto table = gamma_table(*flip.next.gamma, lit.hardware.gamma_size);
            lit.gamma_blob = request.make_blob(flip.next.crtc, "GAMMA_LUT", as_bytes(std::span{table}));
            lit.gamma = lit.gamma_blob.id() ? flip.next.gamma : nullptr;
        }
        request.set(flip.next.crtc, lit.properties, "GAMMA_LUT", flip.next.gamma ? lit.gamma_blob.id() : 0);
        return request;
    }

    std::vector<PlaneUser> plane_users(const Gpu &gpu, const Modeset &wanted) const
    {
        std::vector<PlaneUser> users;
        users.reserve(wanted.lit.size());
        for (const CrtcState &state : wanted.lit) {
            const size_t index = std::ranges::find(gpu.crtcs, state.crtc) - gpu.crtcs.begin();
            users.push_back({index, {}, wanted.kept.contains(state.crtc)});
        }
        for (const Plane &plane : planes_) {
            const Owned<drmModePlane, drmModeFreePlane> now{drmModeGetPlane(fd_, plane.id)};
            if (!now)
                trace_failure(errno, "read the CRTC of plane {}", plane.id);
            else if (const CrtcState *state = find_by(wanted.lit, &CrtcState::crtc, now->crtc_id))
                users[state - wanted.lit.data()].planes.push_back(plane.id);
        }
        return users;
    }

    void set_connectors(AtomicRequest &request, const Gpu &gpu, const Modeset &wanted) const
    {
        for (const Connector &connector : gpu.connectors) {
            const CrtcState *state = find_by(wanted.lit, &CrtcState::connector, connector.id);
            if (state && wanted.kept.contains(state->crtc))
                continue;
            const Properties properties{fd_, connector.id, DRM_MODE_OBJECT_CONNECTOR};
            // A dark DP-MST connector may have vanished since the scan.
            if (state || properties.id("CRTC_ID"))
                request.set(connector.id, properties, "CRTC_ID", state ? state->crtc : 0);
            if (state && properties.value("link-status") != DRM_MODE_LINK_STATUS_GOOD)
                request.set(connector.id, properties, "link-status", DRM_MODE_LINK_STATUS_GOOD);
            for (const auto &[name, value] : state ? plan_link(state->link, properties).values : LinkValues{})
                request.set(connector.id, properties, name, value);
            for (const char *leftover : {"HDR_OUTPUT_METADATA", "Colorspace"}) {
                if (state && properties.value(leftover))
                    request.set(connector.id, properties, leftover, 0);
            }
        }
    }

    static void set_crtc(AtomicRequest &request, uint32_t crtc, const Properties &properties,
                         const CrtcState *state)
    {
        request.set(crtc, properties, "ACTIVE", state != nullptr);
        if (state) {
            const std::array mode{to_drm(state->mode)};
            request.set_blob(crtc, properties, "MODE_ID", as_bytes(std::span{mode}));
        } else {
            request.set(crtc, properties, "MODE_ID", 0);
        }
        if (const bool vrr = state && state->vrr; vrr || properties.value("VRR_ENABLED"))
            request.set(crtc, properties, "VRR_ENABLED", vrr);
        for (const char *leftover : {"GAMMA_LUT", "DEGAMMA_LUT", "CTM"}) {
            if (properties.value(leftover))
                request.set(crtc, properties, leftover, 0);
        }
    }

    /// The request names nothing of a kept CRTC, so the kernel neither changes it nor waits for its flip.
    int submit(const Gpu &gpu, const Modeset &wanted, uint32_t flags)
    {
        const std::vector<PlaneUser> users = plane_users(gpu, wanted);
        const auto shares = share_planes(planes_, users);
        if (!shares) {
            trace("{} has too few primary planes for {} CRTCs", gpu.node, wanted.lit.size());
            return -ENOSPC;
        }
        AtomicRequest request{card_};
        std::map<uint32_t, Lit> lit;
        set_connectors(request, gpu, wanted);
        for (const uint32_t crtc : gpu.crtcs) {
            const Properties properties{fd_, crtc, DRM_MODE_OBJECT_CRTC};
            const CrtcState *state = find_by(wanted.lit, &CrtcState::crtc, crtc);
            if (!wanted.kept.contains(crtc))
                set_crtc(request, crtc, properties, state);
            if (!state)
                continue;
            lit[crtc] = {(*shares)[state - wanted.lit.data()], properties};
            if (quirks_.has_unsafe_overlays)
                lit[crtc].hardware.overlays.clear();
            lit[crtc].hardware.gamma_size = gamma_size(fd_, crtc, properties);
        }
        for (const Plane &plane : planes_) {
            if (std::ranges::any_of(users, [&](const PlaneUser &user) { return user.keeps(plane); }))
                continue;
            if (const CrtcHardware *user = find_by(*shares, &CrtcHardware::primary, &plane)) {
                const CrtcState &state = wanted.lit[user - shares->data()];
                request.set_plane(plane, plane, state.crtc, state.primary);
            } else {
                request.turn_off(plane);
            }
        }
        const int result = request.commit(DRM_MODE_ATOMIC_ALLOW_MODESET | flags);
        if (result == 0 && flags == 0)
            lit_ = std::move(lit);
        return result;
    }

    SharedFd card_;
    int fd_;
    Quirks quirks_;
    AtomicRequest flip_request_; ///< kept, since libdrm allocates a page for each new one
    std::vector<Plane> planes_;
    bool tears_atomically_;
    std::map<uint32_t, Lit> lit_; ///< by CRTC
};

} // namespace

std::unique_ptr<Committer> make_atomic_committer(const SharedFd &card, const Quirks &quirks)
{
    const int fd = card->get();
    if (drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1) != 0) {
        trace_failure(errno, "use atomic commits");
        return nullptr;
    }
    if (drmSetClientCap(fd, cursor_hotspot_cap, 1) != 0)
        trace_failure(errno, "use cursor hotspots, which only virtual GPUs need");
    return std::make_unique<AtomicCommitter>(card, quirks);
}

} // namespace winekms
