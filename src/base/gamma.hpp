// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <array>
#include <cstdint>
#include <memory>

namespace winekms {

/// Red, green and blue, as SetDeviceGammaRamp takes them.
using GammaRamp = std::array<std::array<uint16_t, 256>, 3>;

constexpr GammaRamp linear_gamma()
{
    GammaRamp ramp{};
    for (auto &channel : ramp) {
        for (unsigned i = 0; i < channel.size(); i++)
            channel[i] = i * 0x101;
    }
    return ramp;
}

/// A ramp that frames can carry without copying it; null for the linear one.
using SharedGamma = std::shared_ptr<const GammaRamp>;

inline SharedGamma share_gamma(const GammaRamp &ramp)
{
    return ramp == linear_gamma() ? nullptr : std::make_shared<GammaRamp>(ramp);
}

} // namespace winekms
