// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/claims.hpp"
#include "server/output/compositor.hpp"

namespace winekms {

/// The gamma ramps that programs have set for the monitors.
class GammaRamps {
public:
    explicit GammaRamps(Compositor &compositor) : compositor_(compositor) {}

    /// Throws an InputError for an output that is not lit.
    void set(const std::string &output, const GammaRamp &ramp, ClientId client);
    void client_left(ClientId client);

private:
    Compositor &compositor_;
    std::map<std::string, Claims<GammaRamp>> ramps_; ///< by output
};

} // namespace winekms
