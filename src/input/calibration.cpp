// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/calibration.hpp"

#include "base/error.hpp"

#include <numeric>

namespace winekms {
namespace {

/// A fraction of the screen's side. A careful finger is off by about a hundredth.
constexpr double largest_miss = 0.03;

} // namespace

Affine fit_calibration(std::span<const Tap> taps)
{
    const auto mean = [&](auto value) {
        return std::transform_reduce(taps.begin(), taps.end(), 0.0, std::plus{}, value) /
               static_cast<double>(taps.size());
    };
    const PointF centre{mean([](const Tap &tap) { return tap.given.x; }),
                        mean([](const Tap &tap) { return tap.given.y; })};
    const auto x = [&](const Tap &tap) { return tap.given.x - centre.x; };
    const auto y = [&](const Tap &tap) { return tap.given.y - centre.y; };
    const auto product = [&](auto a, auto b) {
        return mean([&](const Tap &tap) { return a(tap) * b(tap); });
    };
    const double xx = product(x, x);
    const double xy = product(x, y);
    const double yy = product(y, y);

    // Least squares, for each of the target's two coordinates.
    Affine matrix;
    for (size_t row = 0; row < 2; row++) {
        const auto target = [row](const Tap &tap) { return row ? tap.target.y : tap.target.x; };
        const double a = (product(x, target) * yy - product(y, target) * xy) / (xx * yy - xy * xy);
        const double b = (product(y, target) * xx - product(x, target) * xy) / (xx * yy - xy * xy);
        std::ranges::copy(std::array{a, b, mean(target) - a * centre.x - b * centre.y}, &matrix.m[3 * row]);
    }
    const auto hits = [&](const Tap &tap) {
        const PointF at = matrix(tap.given);
        return std::hypot(at.x - tap.target.x, at.y - tap.target.y) <= largest_miss;
    };
    if (!matrix.is_sane() || !std::ranges::all_of(taps, hits))
        throw Error("the touches do not fit the targets, so nothing has changed; try again");
    return matrix;
}

} // namespace winekms
