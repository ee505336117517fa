// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/framebuffer.hpp"
#include "backend/kms/link.hpp"
#include "backend/kms/planes.hpp"

#include <cmath>

namespace winekms {

/// Where a framebuffer goes, and how.
struct Placement {
    Rect source;
    Rect target;        ///< on the CRTC
    int rotation = 0;   ///< degrees anticlockwise
    bool sharp = false; ///< scaled without smoothing
    Reflection reflection = Reflection::none;

    bool operator==(const Placement &) const = default;
    uint64_t rotation_value() const { return rotation_bits(rotation, reflection); }
    static Placement plain(const Rect &target) { return {Rect::of(target.size()), target}; }
};

/// What one plane is to show. It keeps the framebuffer alive, since removing that takes it off the screen.
struct PlaneState {
    std::shared_ptr<const Framebuffer> framebuffer; ///< null for a plane that is off
    Placement placement;
    std::shared_ptr<const Buffer> client; ///< the program's buffer, if it is one
    Point hotspot;                        ///< of a cursor

    bool operator==(const PlaneState &) const = default;
};

/// What one CRTC is to show.
struct CrtcState {
    uint32_t crtc = 0;
    uint32_t connector = 0;
    Mode mode;
    bool vrr = false;
    LinkConfig link;
    PlaneState primary;
    PlaneState cursor;
    std::map<uint32_t, PlaneState> overlays; ///< by plane
    SharedGamma gamma;

    bool operator==(const CrtcState &) const = default;
};

/// A plane's properties by name, but for CRTC_ID and those whose values differ from plane to plane.
inline std::vector<std::pair<const char *, uint64_t>> plane_values(const PlaneState &state)
{
    const auto &[source, target, rotation, sharp, reflection] = state.placement;
    const auto fixed_point = [](int32_t value) { return static_cast<uint64_t>(value) << 16; };
    const auto whole = [](int64_t value) { return static_cast<uint64_t>(value); };
    return {
        {"FB_ID", state.framebuffer->id()},    {"SRC_X", fixed_point(source.x)},
        {"SRC_Y", fixed_point(source.y)},      {"SRC_W", fixed_point(source.width)},
        {"SRC_H", fixed_point(source.height)}, {"CRTC_X", whole(target.x)},
        {"CRTC_Y", whole(target.y)},           {"CRTC_W", whole(target.width)},
        {"CRTC_H", whole(target.height)},
    };
}

/// A ramp, stretched over a table of `size` entries.
inline std::vector<drm_color_lut> gamma_table(const GammaRamp &ramp, size_t size)
{
    std::vector<drm_color_lut> table;
    for (size_t i = 0; i < size; i++) {
        const double at = i * 255.0 / (size - 1);
        const int below = std::min(static_cast<int>(at), 254);
        const auto level = [&](const auto &channel) {
            return static_cast<uint16_t>(
                std::lround(std::lerp(channel[below], channel[below + 1], at - below)));
        };
        table.push_back({level(ramp[0]), level(ramp[1]), level(ramp[2])});
    }
    return table;
}

} // namespace winekms
