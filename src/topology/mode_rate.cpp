// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/mode.hpp"

#include <cmath>
#include <numeric>

namespace winekms {

Ratio Ratio::of(uint64_t numerator, uint64_t denominator)
{
    const uint64_t common = std::max<uint64_t>(std::gcd(numerator, denominator), 1);
    const uint64_t divisor = common * (std::max(numerator, denominator) / common / UINT32_MAX + 1);
    return {static_cast<uint32_t>(numerator / divisor), static_cast<uint32_t>(denominator / divisor)};
}

double Mode::rate() const
{
    if (!htotal || !vtotal)
        return 0;
    const double scans = (flags & doublescan ? 2 : 1) * std::max<int>(vscan, 1);
    return clock * 1000.0 * (interlaced() ? 2 : 1) / (scans * htotal * vtotal);
}

Ratio Mode::exact_rate() const
{
    const uint64_t scans = uint64_t{flags & doublescan ? 2U : 1U} * std::max<uint64_t>(vscan, 1);
    return Ratio::of(uint64_t{clock} * 1000 * (interlaced() ? 2 : 1), scans * htotal * vtotal);
}

int Mode::hz() const
{
    return static_cast<int>(std::lround(std::min(rate(), 1e6)));
}

bool Mode::is_ntsc_rate() const
{
    // Wide enough for an EDID's 10 kHz clock steps; narrow enough to leave out CVT's 59.93 and 59.95.
    constexpr double tolerance = 8e-5;
    return hz() > 1 && std::abs(rate() * 1.001 / hz() - 1) < tolerance;
}

bool Mode::usable() const
{
    return !size().empty() && hz() > 0;
}

} // namespace winekms
