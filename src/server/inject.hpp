#pragma once

#include "backend/backend.hpp"

namespace winekms {

/// Carries out a winekms_server.inject request, through the door that a back end's devices use. For bad input
/// it throws an InputError, having sent nothing.
void inject(uint32_t action, std::string_view text, Point point, uint32_t number, BackendListener &seat);

} // namespace winekms
