// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/committer.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "base/refusals.hpp"

namespace winekms {
namespace {

class LegacyCommitter final : public Committer {
public:
    explicit LegacyCommitter(int fd) : fd_(fd)
    {
        // Legacy calls name no plane and have no test, so a format counts as usable if any primary plane
        // lists it. Only a failed flip shows that it is not.
        if (drmSetClientCap(fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1) != 0)
            trace_failure(errno, "list the primary planes");
        for (const Plane &plane : read_planes(fd)) {
            if (plane.type == DRM_PLANE_TYPE_PRIMARY)
                any_plane_.formats.insert(plane.formats.begin(), plane.formats.end());
            else if (plane.type == DRM_PLANE_TYPE_OVERLAY)
                overlays_.push_back(plane.id);
        }
    }

    bool is_atomic() const override { return false; }
    int test(const Gpu & /*gpu*/, const Modeset & /*wanted*/) override { return 0; }

    int modeset(const Gpu &gpu, const Modeset &wanted) override
    {
        // Planes and CRTCs are turned off first, to free bandwidth and connectors for those that come on.
        for (const uint32_t plane : overlays_) {
            if (const int result = drmModeSetPlane(fd_, plane, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0))
                note_refusal(fmt::format("to turn off plane {}", plane), result);
        }
        for (const uint32_t crtc : gpu.crtcs) {
            if (wanted.kept.contains(crtc))
                continue;
            hardware_[crtc].cursor = hide_cursor(crtc) ? &any_plane_ : nullptr;
            const CrtcState *next = find_by(wanted.lit, &CrtcState::crtc, crtc);
            const CrtcState *last = find_by(lit_, &CrtcState::crtc, crtc);
            if (next &&
                (!last || (last->connector == next->connector && last->mode.clock <= next->mode.clock) ||
                 changes(wanted.lit) == 1))
                continue;
            if (const int result = drmModeSetCrtc(fd_, crtc, 0, 0, 0, nullptr, 0, nullptr))
                return result;
        }
        lit_.clear();
        for (const CrtcState &state : wanted.lit)
            lit_.push_back({state.crtc, state.connector, state.mode});
        for (const CrtcState &state : wanted.lit) {
            if (wanted.kept.contains(state.crtc))
                continue;
            set_link(state);
            if (const int result = set_crtc(state))
                return result;
            hardware_[state.crtc].primary = &any_plane_;
            hardware_[state.crtc].gamma_size = legacy_gamma_size(fd_, state.crtc);
            if (const int result = set_gamma(state))
                note_refusal("a linear gamma table", result);
            // An earlier master may have left the monitor asleep.
            const Properties properties{fd_, state.connector, DRM_MODE_OBJECT_CONNECTOR};
            if (properties.value("DPMS") == DRM_MODE_DPMS_ON)
                continue;
            if (const int result = drmModeConnectorSetProperty(fd_, state.connector, properties.id("DPMS"),
                                                               DRM_MODE_DPMS_ON))
                note_refusal("to wake a monitor", result);
        }
        return 0;
    }

    const CrtcHardware &hardware(uint32_t crtc) const override
    {
        static const CrtcHardware nothing;
        const auto found = hardware_.find(crtc);
        return found == hardware_.end() ? nothing : found->second;
    }

    int test(const Flip &flip) override
    {
        const PlaneState &primary = flip.next.primary;
        const Rect whole = Rect::of(flip.next.mode.size());
        const bool fills = !primary.client || primary.client->size() == whole.size();
        return fills && primary.placement == Placement::plain(whole) ? 0 : -EOPNOTSUPP;
    }

    int flip(const Flip &flip) override
    {
        int result = set_cursor_and_gamma(flip);
        if (result == 0 && sends_event(flip))
            result = drmModePageFlip(fd_, flip.next.crtc, flip.next.primary.framebuffer->id(),
                                     DRM_MODE_PAGE_FLIP_EVENT | (flip.tears ? DRM_MODE_PAGE_FLIP_ASYNC : 0),
                                     flip.user_data);
        else if (result == 0 && flip.changes_primary())
            result = set_crtc(flip.next);
        if (result != 0)
            restore_cursor_and_gamma(flip);
        return result;
    }

    /// radeon, and amdgpu without its DC, learn a buffer's tiling only from SetCrtc. They take a flip to
    /// another layout, and scramble the picture.
    bool sends_event(const Flip &flip) const override
    {
        const PlaneState &from = flip.shown.primary;
        const PlaneState &to = flip.next.primary;
        return flip.changes_primary() && from.framebuffer->format() == to.framebuffer->format() &&
               !from.client == !to.client;
    }

    /// Some old drivers cannot flip, or have too little video memory to hold both buffers at once.
    bool set_at_once(const Flip &flip) override
    {
        if (flip.next.primary.client || !sends_event(flip))
            return false;
        int result = set_cursor_and_gamma(flip);
        if (result == 0)
            result = set_crtc(flip.next);
        if (result == 0)
            return true;
        note_refusal("a frame without a flip", result);
        restore_cursor_and_gamma(flip);
        return false;
    }

private:
    /// False if the CRTC has no cursor.
    bool hide_cursor(uint32_t crtc) const
    {
        const int result = drmModeSetCursor(fd_, crtc, 0, 0, 0);
        if (result != 0)
            trace_failure(-result, "hide the cursor of CRTC {}", crtc);
        return result != -ENXIO;
    }

    int set_crtc(const CrtcState &state) const
    {
        drmModeModeInfo mode = to_drm(state.mode);
        uint32_t connector = state.connector;
        return drmModeSetCrtc(fd_, state.crtc, state.primary.framebuffer->id(), 0, 0, &connector, 1, &mode);
    }

    /// Sets only the properties that change, since the kernel makes a modeset for each.
    void set_link(const CrtcState &state) const
    {
        const Properties properties{fd_, state.connector, DRM_MODE_OBJECT_CONNECTOR};
        for (const auto &[name, value] : plan_link(state.link, properties).values) {
            if (properties.value(name) == value)
                continue;
            if (const int result =
                    drmModeConnectorSetProperty(fd_, state.connector, properties.id(name), value))
                warn("the kernel refuses {}", note_refusal("the property '" + name + "'", result));
        }
    }

    int set_gamma(const CrtcState &state) const
    {
        const size_t size = hardware(state.crtc).gamma_size;
        if (size < 2)
            return 0;
        std::vector<uint16_t> red, green, blue;
        for (const drm_color_lut &entry : gamma_table(state.gamma ? *state.gamma : linear_gamma(), size)) {
            red.push_back(entry.red);
            green.push_back(entry.green);
            blue.push_back(entry.blue);
        }
        return drmModeCrtcSetGamma(fd_, state.crtc, size, red.data(), green.data(), blue.data());
    }

    int set_cursor_and_gamma(const Flip &flip) const
    {
        const uint32_t crtc = flip.next.crtc;
        const PlaneState &cursor = flip.next.cursor;
        const auto *buffer = static_cast<const DumbBuffer *>(cursor.framebuffer.get());
        const Rect &place = cursor.placement.target;
        int result = 0;
        if (cursor.framebuffer != flip.shown.cursor.framebuffer)
            result = drmModeSetCursor2(fd_, crtc, buffer ? buffer->handle() : 0, place.width, place.height,
                                       cursor.hotspot.x, cursor.hotspot.y);
        if (result == 0 && buffer && cursor != flip.shown.cursor)
            result = drmModeMoveCursor(fd_, crtc, place.x, place.y);
        return result == 0 && flip.next.gamma != flip.shown.gamma ? set_gamma(flip.next) : result;
    }

    void restore_cursor_and_gamma(const Flip &refused) const
    {
        if (const int result = set_cursor_and_gamma({refused.next, refused.shown}))
            note_refusal("to put the cursor and the gamma table back", result);
    }

    size_t changes(const std::vector<CrtcState> &wanted) const
    {
        return std::ranges::count_if(wanted, [&](const CrtcState &next) {
            const CrtcState *last = find_by(lit_, &CrtcState::crtc, next.crtc);
            return !last || last->connector != next.connector || last->mode != next.mode;
        });
    }

    int fd_;
    std::vector<CrtcState> lit_; ///< what was asked for last
    Plane any_plane_;
    std::vector<uint32_t> overlays_;
    std::map<uint32_t, CrtcHardware> hardware_; ///< by CRTC
};

} // namespace

std::unique_ptr<Committer> make_legacy_committer(int fd)
{
    return std::make_unique<LegacyCommitter>(fd);
}

} // namespace winekms
