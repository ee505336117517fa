// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/backend.hpp"

namespace winekms {

/// Takes the seat and its GPUs. Throws an Error, with the console as it was, if it cannot.
std::unique_ptr<Backend> make_kms_backend(wl_event_loop *loop);

} // namespace winekms
