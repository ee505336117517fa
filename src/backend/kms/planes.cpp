// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/planes.hpp"

#include "base/log.hpp"
#include "base/lookup.hpp"
#include "layout/crtcs.hpp"

namespace winekms {
namespace {

constexpr uint64_t highest_zpos = 255;

Formats plane_formats(int fd, const drmModePlane &plane, const Properties &properties)
{
    // A driver that lists no modifiers takes linear buffers, and those whose layout it knows by itself.
    const PropertyBlob listed = properties.raw_blob(fd, "IN_FORMATS");
    Formats formats;
    for (const uint32_t fourcc : std::span{plane.formats, plane.count_formats}) {
        formats.insert({fourcc, DRM_FORMAT_MOD_INVALID});
        if (!listed)
            formats.insert({fourcc, DRM_FORMAT_MOD_LINEAR});
    }
    for (drmModeFormatModifierIterator each{};
         listed && drmModeFormatModifierBlobIterNext(listed.get(), &each);)
        formats.insert({each.fmt, each.mod});
    return formats;
}

std::optional<Plane> read_plane(int fd, uint32_t id)
{
    const Owned<drmModePlane, drmModeFreePlane> plane{drmModeGetPlane(fd, id)};
    if (!plane) {
        trace_failure(errno, "read plane {}", id);
        return std::nullopt;
    }
    const Properties properties{fd, id, DRM_MODE_OBJECT_PLANE};
    if (!properties.id("type")) {
        trace("plane {} is left out, because it has no type", id);
        return std::nullopt;
    }
    return Plane{id, properties.value("type"), plane->possible_crtcs, plane_formats(fd, *plane, properties),
                 properties};
}

std::optional<uint64_t> lowest_zpos(const Plane &plane, uint64_t least)
{
    for (uint64_t zpos = least; zpos <= highest_zpos; zpos++) {
        if (plane.properties.accepts("zpos", zpos))
            return zpos;
    }
    return std::nullopt;
}

uint64_t zpos_of(const Plane &plane, const Plane &primary)
{
    return wanted_zpos(plane, primary).value_or(plane.properties.value("zpos"));
}

/// Some chips have planes that can only lie under the primary. Without zpos, they are taken to lie above.
bool lies_above(const Plane &plane, const Plane &primary)
{
    return !plane.properties.id("zpos") || zpos_of(plane, primary) > zpos_of(primary, primary);
}

} // namespace

bool Plane::can_turn(int degrees) const
{
    return degrees == 0 || properties.accepts("rotation", rotation_bits(degrees));
}

bool Plane::can_reflect(Reflection reflection) const
{
    return reflection == Reflection::none || properties.accepts("rotation", rotation_bits(0, reflection));
}

std::vector<Plane> read_planes(int fd)
{
    std::vector<Plane> planes;
    const Owned<drmModePlaneRes, drmModeFreePlaneResources> all{drmModeGetPlaneResources(fd)};
    if (!all)
        trace_failure(errno, "list the planes");
    for (uint32_t i = 0; all && i < all->count_planes; i++) {
        if (auto plane = read_plane(fd, all->planes[i]))
            planes.push_back(std::move(*plane));
    }
    return planes;
}

size_t legacy_gamma_size(int fd, uint32_t crtc)
{
    const Owned<drmModeCrtc, drmModeFreeCrtc> state{drmModeGetCrtc(fd, crtc)};
    if (!state)
        trace_failure(errno, "read the gamma table's size of CRTC {}", crtc);
    return state ? state->gamma_size : 0;
}

std::optional<uint64_t> wanted_zpos(const Plane &plane, const Plane &primary)
{
    if (&plane == &primary)
        return lowest_zpos(plane, 0);
    if (plane.type != DRM_PLANE_TYPE_CURSOR)
        return lowest_zpos(plane, zpos_of(primary, primary) + 1);
    for (uint64_t zpos = highest_zpos; zpos > 0; zpos--) {
        if (plane.properties.accepts("zpos", zpos))
            return zpos;
    }
    return std::nullopt;
}

std::optional<std::vector<CrtcHardware>> share_planes(const std::vector<Plane> &planes,
                                                      const std::vector<PlaneUser> &users)
{
    const auto is_kept = [&](const Plane &plane) {
        return std::ranges::any_of(users, [&](const PlaneUser &user) { return user.keeps(plane); });
    };
    const auto serves = [&](const Plane &plane, size_t user) {
        if (is_kept(plane))
            return users[user].keeps(plane);
        return (plane.possible_crtcs >> users[user].crtc_index & 1) &&
               !(users[user].keeps_planes && plane.type == DRM_PLANE_TYPE_PRIMARY);
    };

    // Some chips let any primary plane serve any CRTC, so they are matched as CRTCs are.
    std::vector<CrtcWish> wishes(users.size());
    for (size_t user = 0; user < users.size(); user++) {
        for (const Plane &plane : planes) {
            if (plane.type != DRM_PLANE_TYPE_PRIMARY || !serves(plane, user))
                continue;
            wishes[user].possible.push_back(plane.id);
            if (contains(users[user].planes, plane.id))
                wishes[user].current = plane.id;
        }
    }
    const auto primaries = match_crtcs(wishes);
    if (!primaries)
        return std::nullopt;
    std::vector<CrtcHardware> shares(users.size());
    for (size_t user = 0; user < users.size(); user++)
        shares[user].primary = find_by(planes, &Plane::id, (*primaries)[user]);

    const auto deal = [&](const Plane &plane) {
        const bool is_cursor = plane.type == DRM_PLANE_TYPE_CURSOR;
        CrtcHardware *neediest = nullptr;
        for (size_t user = 0; plane.type != DRM_PLANE_TYPE_PRIMARY && user < users.size(); user++) {
            CrtcHardware &share = shares[user];
            const bool fits =
                serves(plane, user) && (is_cursor ? !share.cursor : lies_above(plane, *share.primary));
            if (fits && (!neediest || share.overlays.size() < neediest->overlays.size()))
                neediest = &share;
        }
        if (neediest && is_cursor)
            neediest->cursor = &plane;
        else if (neediest)
            neediest->overlays.push_back(&plane);
    };
    for (const bool kept : {true, false}) {
        for (const Plane &plane : planes) {
            if (is_kept(plane) == kept)
                deal(plane);
        }
    }
    return shares;
}

} // namespace winekms
