// SPDX-License-Identifier: LGPL-2.1-or-later

// What the fake card takes and refuses, with the errnos of the kernel's drm_atomic.c and its helpers.

#include "fake_card.hpp"

#include "base/lookup.hpp"

#include <unistd.h>

namespace winekms::test {
namespace {

Rect source_of(const FakeCard::Object &plane)
{
    const auto at = [&](const char *name) { return static_cast<int32_t>(plane.at(name) >> 16); };
    return {at("SRC_X"), at("SRC_Y"), at("SRC_W"), at("SRC_H")};
}

Rect target_of(const FakeCard::Object &plane)
{
    const auto at = [&](const char *name) { return static_cast<int32_t>(plane.at(name)); };
    return {at("CRTC_X"), at("CRTC_Y"), at("CRTC_W"), at("CRTC_H")};
}

} // namespace

std::string FakeCard::placement(uint32_t plane) const
{
    const auto text = [](const Rect &r) { return std::to_string(r.width) + "x" + std::to_string(r.height); };
    const Rect target = target_of(state.at(plane));
    return state.at(plane).at("FB_ID")
               ? text(source_of(state.at(plane))) + " at " + std::to_string(target.x) + "," +
                     std::to_string(target.y) + " " + text(target)
               : "off";
}

int FakeCard::set(Object &object, uint32_t property, uint64_t value) const
{
    const Property &kind = properties_.at(property - 1);
    if (!object.contains(kind.name))
        return ENOENT;
    bool is_valid = !(kind.flags & DRM_MODE_PROP_IMMUTABLE);
    if (kind.flags & DRM_MODE_PROP_RANGE)
        is_valid &= value >= kind.range[0] && value <= kind.range[1];
    else if (kind.flags & DRM_MODE_PROP_ENUM)
        is_valid &= find_by(kind.choices, &drm_mode_property_enum::value, value) != nullptr;
    else if (kind.flags & DRM_MODE_PROP_BITMASK)
        is_valid &= std::has_single_bit(value & DRM_MODE_ROTATE_MASK) && value < 1U << kind.choices.size();
    else if (kind.flags & DRM_MODE_PROP_BLOB)
        is_valid &= !value || user_blobs_.contains(value);
    object[kind.name] = value;
    return is_valid ? 0 : EINVAL;
}

int FakeCard::check_plane(const State &wanted, uint32_t id) const
{
    const Object &plane = wanted.at(id);
    const uint32_t crtc = plane.at("CRTC_ID");
    if (!crtc || !plane.at("FB_ID"))
        return crtc || plane.at("FB_ID") ? EINVAL : 0;
    const auto framebuffer = framebuffers_.find(plane.at("FB_ID"));
    if (framebuffer == framebuffers_.end())
        return has_atomic_ ? ENOENT : 0;
    if (!(possible_crtcs(id) >> (crtc - first_crtc) & 1) || !wanted.at(crtc).at("ACTIVE"))
        return EINVAL;

    const Rect source = source_of(plane);
    const Rect target = target_of(plane);
    if ((source & Rect::of(framebuffer->second.size)) != source)
        return ENOSPC;
    const bool is_sideways =
        plane.contains("rotation") && plane.at("rotation") & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_270);
    if (is_sideways && features_.driver != "amdgpu" && framebuffer->second.format.modifier != tiled)
        return EINVAL;
    const Size turned = source.size().rotated(is_sideways ? 90 : 0);
    const int most = plane.at("type") == DRM_PLANE_TYPE_CURSOR ? 1 : features_.most_upscale;
    if (!turned.fits_in(target.size()) || !target.size().fits_in({turned.width * most, turned.height * most}))
        return ERANGE;
    if (plane.at("type") == DRM_PLANE_TYPE_CURSOR && refuses_cut_cursor && target.x < 0)
        return EINVAL;
    const bool must_cover = plane.at("type") == DRM_PLANE_TYPE_PRIMARY && !features_.movable_primary;
    return must_cover && target != Rect::of(mode_of(wanted, crtc).size()) ? EINVAL : 0;
}

int FakeCard::check(const State &wanted) const
{
    if (refuses_max_bpc && wanted.at(first_connector).at("max bpc") != 8)
        return EINVAL;
    size_t planes_on = 0;
    bool has_tiled_plane = false;
    for (const uint32_t id : planes()) {
        if (const int error = check_plane(wanted, id))
            return error;
        planes_on += wanted.at(id).at("FB_ID") != 0;
        const auto framebuffer = framebuffers_.find(wanted.at(id).at("FB_ID"));
        has_tiled_plane |= framebuffer != framebuffers_.end() && framebuffer->second.format.modifier == tiled;
    }
    uint64_t load = 0;
    int crtcs_on = 0;
    for (const uint32_t crtc : ids(first_crtc, crtcs_)) {
        const Mode mode = mode_of(wanted, crtc);
        const bool is_on = wanted.at(crtc).at("ACTIVE");
        const auto users = std::ranges::count_if(ids(first_connector, connectors_.size()), [&](uint32_t id) {
            return wanted.at(id).at("CRTC_ID") == crtc;
        });
        const bool has_primary = wanted.at(crtc - first_crtc + first_plane).at("FB_ID");
        if (users != is_on || (mode.clock != 0) != is_on || has_primary != is_on)
            return EINVAL;
        crtcs_on += is_on;
        if (mode.interlaced() && features_.driver == "amdgpu")
            return EINVAL;
        const uint32_t gamma = wanted.at(crtc).contains("GAMMA_LUT") ? wanted.at(crtc).at("GAMMA_LUT") : 0;
        const size_t entries = gamma ? blobs_.at(gamma).size() / sizeof(drm_color_lut) : 0;
        if (gamma && entries != features_.gamma_size && entries != features_.legacy_gamma_size)
            return EINVAL;
        if (features_.driver == "amdgpu" && features_.modifiers.empty() && features_.cursor) {
            // Up to Vega, the cursor must be scaled as the plane under it is.
            const Object &primary = wanted.at(crtc - first_crtc + first_plane);
            if (wanted.at(crtc - first_crtc + first_cursor).at("FB_ID") &&
                source_of(primary).size().area() != target_of(primary).size().area())
                return EINVAL;
        }
        load += mode.clock;
    }
    if (has_small_display_buffer && has_tiled_plane && crtcs_on > 1)
        return EINVAL;
    return load > bandwidth ? ENOSPC : planes_on > most_planes ? EINVAL : 0;
}

bool FakeCard::shows_wrongly(const State &wanted) const
{
    return std::ranges::any_of(planes(), [&](uint32_t id) {
        const Object &plane = wanted.at(id);
        if (!plane.at("FB_ID"))
            return false;
        const bool is_cursor = plane.at("type") == DRM_PLANE_TYPE_CURSOR;
        if (features_.driver != "amdgpu")
            return is_cursor && features_.driver == "vmwgfx";
        if (is_cursor)
            return features_.kernel < LinuxVersion{6, 11} &&
                   wanted.at(plane.at("CRTC_ID")).at("VRR_ENABLED") != 0;
        return features_.modifiers.empty() && plane.contains("rotation") &&
               plane.at("rotation") != DRM_MODE_ROTATE_0;
    });
}

/// As amdgpu's should_reset_plane(): a plane other than the cursor comes, goes, or changes its size.
bool FakeCard::stalls_for(const State &wanted) const
{
    return features_.driver == "amdgpu" && std::ranges::any_of(planes(), [&](uint32_t id) {
               const Object &from = state.at(id);
               const Object &to = wanted.at(id);
               return to.at("type") != DRM_PLANE_TYPE_CURSOR &&
                      (from.at("CRTC_ID") != to.at("CRTC_ID") ||
                       source_of(from).size() != source_of(to).size() ||
                       target_of(from).size() != target_of(to).size());
           });
}

/// Only the primary plane's framebuffer may change, and not to another layout.
int FakeCard::check_tearing(const State &wanted, uint32_t crtc) const
{
    const uint32_t primary = crtc - first_crtc + first_plane;
    State same = state;
    same[primary]["FB_ID"] = wanted.at(primary).at("FB_ID");
    const bool can = features_.tearing != Features::Tearing::never && same == wanted &&
                     framebuffers_.at(same[primary]["FB_ID"]).format == framebuffer_on(primary).format;
    return can ? 0 : EINVAL;
}

int FakeCard::commit(const State &wanted, uint32_t flags, uint64_t user_data, const std::set<uint32_t> &crtcs)
{
    const uint32_t flipped_crtc = crtcs.size() == 1 ? *crtcs.begin() : 0;
    const bool is_flip = flags & DRM_MODE_PAGE_FLIP_EVENT;
    const bool tears = flags & DRM_MODE_PAGE_FLIP_ASYNC;
    tests += flags & DRM_MODE_ATOMIC_TEST_ONLY ? 1 : 0;
    stalls += stalls_for(wanted);
    if (const int error = check(wanted))
        return error;
    if (flags & DRM_MODE_ATOMIC_TEST_ONLY)
        return is_flip ? EINVAL : 0;
    if (is_flip && (!flipped_crtc || !state.at(flipped_crtc).at("ACTIVE")))
        return EINVAL;
    if (const int error = tears ? check_tearing(wanted, flipped_crtc) : 0)
        return error;
    if (is_flip && pending_flips_.contains(flipped_crtc))
        return EBUSY;
    if (!failures.empty()) {
        const int error = failures.front();
        failures.pop_front();
        if (error)
            return error;
    }
    (is_flip ? flips : modesets)++;
    torn_flips += tears;
    wrong_pictures += shows_wrongly(wanted);
    state = wanted;
    if (is_flip)
        pending_flips_[flipped_crtc] = user_data;
    else
        end_flips(crtcs, false);
    return 0;
}

void FakeCard::send_event(uint32_t crtc, uint64_t user_data) const
{
    const auto time =
        std::chrono::duration_cast<std::chrono::microseconds>(vblank_time.time_since_epoch()).count();
    const bool counts_vblanks = features_.driver != "nvidia-drm" && features_.driver != "virtio_gpu";
    const drm_event_vblank event{.base = {DRM_EVENT_FLIP_COMPLETE, sizeof(event)},
                                 .user_data = user_data,
                                 .tv_sec = static_cast<uint32_t>(time / 1'000'000),
                                 .tv_usec = static_cast<uint32_t>(time % 1'000'000),
                                 .sequence = counts_vblanks ? static_cast<uint32_t>(flips) : 0,
                                 .crtc_id = crtc};
    if (write(event_sink_.get(), &event, sizeof(event)) < 0)
        std::abort();
}

void FakeCard::end_flips(const std::set<uint32_t> &crtcs, bool lost)
{
    std::erase_if(on_screen_, [&](const auto &plane) { return crtcs.contains(plane.second.at("CRTC_ID")); });
    for (const uint32_t plane : planes()) {
        if (crtcs.contains(state[plane]["CRTC_ID"]))
            on_screen_[plane] = state[plane];
    }
    for (const uint32_t crtc : crtcs) {
        if (const auto flip = pending_flips_.extract(crtc); flip && !lost)
            send_event(crtc, flip.mapped());
    }
}

void FakeCard::vblank(bool lost)
{
    const std::vector<uint32_t> all = ids(first_crtc, crtcs_);
    end_flips({all.begin(), all.end()}, lost);
}

int FakeCard::atomic(const drm_mode_atomic &request)
{
    if (!atomic_client_ ||
        (request.flags & DRM_MODE_PAGE_FLIP_ASYNC && features_.tearing != Features::Tearing::atomic_too))
        return EINVAL;
    State wanted = state;
    std::set<uint32_t> crtcs;
    bool has_primary = false;
    for (uint32_t o = 0, p = 0; o < request.count_objs; o++) {
        const uint32_t id = user<uint32_t>(request.objs_ptr)[o];
        Object &object = wanted.at(id);
        for (const uint32_t end = p + user<uint32_t>(request.count_props_ptr)[o]; p < end; p++) {
            if (const int error = set(object, user<uint32_t>(request.props_ptr)[p],
                                      user<uint64_t>(request.prop_values_ptr)[p]))
                return error;
        }
        has_primary |= id >= first_plane && id < first_cursor;
        const bool is_crtc = object.contains("ACTIVE");
        if (is_crtc && object["MODE_ID"] != state[id]["MODE_ID"] &&
            !(request.flags & DRM_MODE_ATOMIC_ALLOW_MODESET))
            return EINVAL;
        crtcs.insert(is_crtc ? id : object["CRTC_ID"]);
        crtcs.insert(is_crtc ? id : state[id]["CRTC_ID"]);
    }
    crtcs.erase(0);
    const uint32_t ignored = features_.driver == "vc4" ? DRM_MODE_PAGE_FLIP_ASYNC : 0;
    const int error = commit(wanted, request.flags & ~ignored, request.user_data, crtcs);
    if (error || !(request.flags & DRM_MODE_PAGE_FLIP_EVENT))
        return error;
    const uint32_t crtc = *crtcs.begin();
    const bool is_early = features_.driver == "nvidia-drm" && !has_primary;
    if (is_early)
        send_event(crtc, request.user_data);
    if (is_early || features_.driver == "xlnx")
        pending_flips_.erase(crtc);
    return 0;
}

int FakeCard::set_crtc(const drm_mode_crtc &request)
{
    const uint32_t on = request.mode_valid ? request.crtc_id : 0;
    State wanted = state;
    for (const uint32_t id : ids(first_connector, connectors_.size())) {
        if (on && id == *user<uint32_t>(request.set_connectors_ptr))
            (wanted[id]["CRTC_ID"] = on, wanted[id]["link-status"] = 0);
        else if (wanted[id]["CRTC_ID"] == request.crtc_id)
            wanted[id]["CRTC_ID"] = 0;
    }
    wanted[request.crtc_id]["ACTIVE"] = on != 0;
    wanted[request.crtc_id]["MODE_ID"] =
        on ? add_blob({reinterpret_cast<const char *>(&request.mode), sizeof(request.mode)}) : 0;
    Object &plane = wanted[request.crtc_id - first_crtc + first_plane];
    plane["FB_ID"] = request.fb_id;
    plane["CRTC_ID"] = on;
    plane["SRC_W"] = (plane["CRTC_W"] = request.mode.hdisplay) << 16;
    plane["SRC_H"] = (plane["CRTC_H"] = request.mode.vdisplay) << 16;
    return commit(wanted, 0, 0, {request.crtc_id});
}

int FakeCard::handle(unsigned long request, void *argument)
{
    if (failing_ioctls.contains(request))
        return failing_ioctls[request];
    switch (request) {
    case DRM_IOCTL_SET_CLIENT_CAP:
        if (static_cast<drm_set_client_cap *>(argument)->capability != DRM_CLIENT_CAP_UNIVERSAL_PLANES &&
            !has_atomic_)
            return EOPNOTSUPP;
        universal_client_ = true;
        atomic_client_ = has_atomic_;
        return 0;
    case DRM_IOCTL_MODE_CURSOR:
    case DRM_IOCTL_MODE_CURSOR2:
        if (const auto &cursor = *static_cast<drm_mode_cursor *>(argument);
            cursor.flags & DRM_MODE_CURSOR_BO && cursor.crtc_id == first_crtc)
            legacy_cursor = cursor.handle != 0;
        return 0;
    case DRM_IOCTL_MODE_ATOMIC:
        return atomic(*static_cast<drm_mode_atomic *>(argument));
    case DRM_IOCTL_MODE_SETCRTC:
        return set_crtc(*static_cast<drm_mode_crtc *>(argument));
    case DRM_IOCTL_MODE_PAGE_FLIP: {
        const auto &flip = *static_cast<drm_mode_crtc_page_flip *>(argument);
        State wanted = state;
        const uint32_t plane = flip.crtc_id - first_crtc + first_plane;
        const Framebuffer &next = framebuffers_.at(wanted[plane]["FB_ID"] = flip.fb_id);
        scrambled_flips += next.format != framebuffer_on(plane).format ||
                           next.is_imported != framebuffer_on(plane).is_imported;
        return commit(wanted, flip.flags, flip.user_data, {flip.crtc_id});
    }
    case DRM_IOCTL_MODE_SETPLANE: {
        Object &plane = state.at(static_cast<drm_mode_set_plane *>(argument)->plane_id);
        plane["FB_ID"] = plane["CRTC_ID"] = 0;
        return 0;
    }
    case DRM_IOCTL_MODE_SETPROPERTY: {
        const auto &change = *static_cast<drm_mode_connector_set_property *>(argument);
        return set(state.at(change.connector_id), change.prop_id, change.value);
    }
    case DRM_IOCTL_MODE_SETGAMMA: {
        const auto &lut = *static_cast<drm_mode_crtc_lut *>(argument);
        if (lut.gamma_size != features_.legacy_gamma_size)
            return EINVAL;
        std::vector<drm_color_lut> table(lut.gamma_size);
        for (size_t i = 0; i < table.size(); i++)
            table[i].red = user<uint16_t>(lut.red)[i];
        state.at(lut.crtc_id).at("GAMMA_LUT") =
            add_blob({reinterpret_cast<const char *>(table.data()), table.size() * sizeof(drm_color_lut)});
        return 0;
    }
    default:
        return describe(request, argument);
    }
}

} // namespace winekms::test
