// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/wine/input_seat.hpp"

namespace winekms {

/// Carries out a winekms_seat.inject request, as if a back end's device had sent it. For bad input
/// it throws an InputError, having sent nothing.
void inject(uint32_t action, std::string_view text, Point point, uint32_t number, InputSeat &seat);

} // namespace winekms
