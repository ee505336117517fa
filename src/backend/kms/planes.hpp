// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/lookup.hpp"
#include "config/config.hpp"
#include "render/dmabuf.hpp"
#include "scan/drm.hpp"

namespace winekms {

/// A hardware plane, as it was when the card was opened.
struct Plane {
    uint32_t id = 0;
    uint64_t type = DRM_PLANE_TYPE_OVERLAY;
    uint32_t possible_crtcs = 0;
    Formats formats;
    Properties properties;

    /// Degrees anticlockwise.
    bool can_turn(int degrees) const;
    bool can_reflect(Reflection reflection) const;
    /// The SCALING_FILTER that keeps pixels square, where there is one.
    std::optional<uint64_t> sharp_filter() const
    {
        return properties.named("SCALING_FILTER", "Nearest Neighbor");
    }
};

/// The value of the "rotation" property.
constexpr uint64_t rotation_bits(int degrees, Reflection reflection = Reflection::none)
{
    return DRM_MODE_ROTATE_0 << degrees / 90 |
           (reflection == Reflection::horizontal ? DRM_MODE_REFLECT_X : 0) |
           (reflection == Reflection::vertical ? DRM_MODE_REFLECT_Y : 0);
}

std::vector<Plane> read_planes(int fd);

/// What one lit CRTC has to itself.
struct CrtcHardware {
    const Plane *primary = nullptr;
    const Plane *cursor = nullptr;
    std::vector<const Plane *> overlays; ///< all above the primary
    size_t gamma_size = 0;
};

/// How many entries the legacy call's gamma table has; 0 for none.
size_t legacy_gamma_size(int fd, uint32_t crtc);

/// A CRTC that wants planes.
struct PlaneUser {
    size_t crtc_index = 0;
    std::vector<uint32_t> planes; ///< those that are on it now
    bool keeps_planes = false;

    bool keeps(const Plane &plane) const { return keeps_planes && contains(planes, plane.id); }
};

/// Deals out the planes among CRTCs. Nothing if one is left without a primary.
std::optional<std::vector<CrtcHardware>> share_planes(const std::vector<Plane> &planes,
                                                      const std::vector<PlaneUser> &users);

/// The zpos to give a plane among its CRTC's planes; nothing where its zpos is fixed.
std::optional<uint64_t> wanted_zpos(const Plane &plane, const Plane &primary);

} // namespace winekms
