// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>

namespace winekms {

/// How a desktop size that the monitor lacks is put on it.
enum class Scaling : uint32_t { aspect, integer, stretch, center };

} // namespace winekms
