// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/displays/gamma_ramps.hpp"

#include "server/wire/arguments.hpp"

namespace winekms {

void GammaRamps::set(const std::string &output, const GammaRamp &ramp, ClientId client)
{
    ramps_[lit_screen(compositor_.layout(), output).name].set(client, ramp);
    compositor_.set_gamma(output, ramp);
}

void GammaRamps::client_left(ClientId client)
{
    for (auto &[output, claims] : ramps_) {
        if (claims.release(client))
            compositor_.set_gamma(output, claims.current(linear_gamma()));
    }
}

} // namespace winekms
