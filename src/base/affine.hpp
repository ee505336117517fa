// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <array>
#include <cmath>

namespace winekms {

/// The first two rows of a 3x3 matrix, as in libinput's calibration.
struct Affine {
    std::array<double, 6> m{1, 0, 0, 0, 1, 0};

    bool operator==(const Affine &) const = default;
    PointF operator()(PointF p) const
    {
        return {m[0] * p.x + m[1] * p.y + m[2], m[3] * p.x + m[4] * p.y + m[5]};
    }
    /// Whether the matrix is plausible as a touch screen's calibration.
    bool is_sane() const
    {
        return std::ranges::all_of(m, [](double value) { return std::abs(value) <= 100; }) &&
               std::abs(m[0] * m[4] - m[1] * m[3]) > 1e-6;
    }
};

} // namespace winekms
