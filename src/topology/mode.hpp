// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <optional>
#include <string_view>

namespace winekms {

struct Ratio {
    uint32_t numerator = 0;
    uint32_t denominator = 0;

    bool operator==(const Ratio &) const = default;
    /// In lowest terms, and approximate if those are too large.
    static Ratio of(uint64_t numerator, uint64_t denominator);
    double value() const { return denominator ? static_cast<double>(numerator) / denominator : 0; }
};

/// A KMS mode's timing, with the kernel's names and units.
struct Mode {
    /// The values of DRM_MODE_FLAG_*.
    enum Flag : uint32_t {
        positive_hsync = 1 << 0,
        negative_hsync = 1 << 1,
        positive_vsync = 1 << 2,
        negative_vsync = 1 << 3,
        interlace = 1 << 4,
        doublescan = 1 << 5,
        composite_sync = 1 << 6,
        positive_csync = 1 << 7,
        negative_csync = 1 << 8,
        has_hskew = 1 << 9,
    };

    uint32_t clock = 0; ///< kHz
    uint16_t hdisplay = 0, hsync_start = 0, hsync_end = 0, htotal = 0, hskew = 0;
    uint16_t vdisplay = 0, vsync_start = 0, vsync_end = 0, vtotal = 0, vscan = 0;
    uint32_t flags = 0;

    bool operator==(const Mode &) const = default;
    Size size() const { return {hdisplay, vdisplay}; }
    bool interlaced() const { return flags & interlace; }

    /// Fields per second; 0 for a timing without totals.
    double rate() const;
    Ratio exact_rate() const;
    /// The part of each period that the vertical blank takes, from 0 to 1.
    double blank_share() const { return vtotal > vdisplay ? 1 - static_cast<double>(vdisplay) / vtotal : 0; }
    /// The rate to the nearest whole number.
    int hz() const;
    /// Whether the rate is 1000/1001 of hz(), as 59.94 is of 60.
    bool is_ntsc_rate() const;
    /// Whether it has pixels and a rate at all.
    bool usable() const;
};

/// In Hz, for a mode that a user gives.
constexpr double lowest_rate = 2;
constexpr double highest_rate = 1000;

/// What a user asks for: `1920x1080`, `1920x1080@59.94` or `1920x1080i@60`.
struct ModeSpec {
    Size size;
    std::optional<double> rate;
    bool interlaced = false;
};

/// A timing of exactly this size and rate, for monitors that are not hardware.
Mode make_up_mode(Size size, double rate);

/// Throws an InputError for a size past the limit.
void check_side_limit(int64_t width, int64_t height);

} // namespace winekms
