// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/wine/input_seat.hpp"

namespace winekms {

/// A winekms_seat.inject request.
struct Injection {
    uint32_t action;
    std::string_view text;
    Point point;
    uint32_t number;
    uint32_t device; ///< from 1
    ClientId holder; ///< what goes down is released when this client leaves; with 0 it stays down
};

/// Carries it out as if a back end's device had sent it, except that a press which wakes the monitors still
/// arrives. For bad input it throws an InputError, having sent nothing.
void inject(const Injection &request, InputSeat &seat);

} // namespace winekms
