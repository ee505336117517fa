#pragma once

#include <array>
#include <cstdint>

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

} // namespace winekms
