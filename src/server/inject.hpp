#pragma once

#include "input/keyboard.hpp"
#include "input/pointer.hpp"

namespace winekms {

/// Carries out a winekms_server.inject request. For bad input it throws an InputError, having sent nothing.
void inject(uint32_t action, std::string_view text, Point point, Keyboard &keyboard, Pointer &pointer);

} // namespace winekms
