// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "display_config/terms.hpp"

#include <functional>

namespace winekms::display_config {

/// DisplayConfigGetDeviceInfo. `gpu_instance` gives a GPU's key below Enum in the registry.
Result get_device_info(const Chain &chain, Header *request,
                       const std::function<std::string(const Record &)> &gpu_instance);

/// DisplayConfigSetDeviceInfo. Each of its settings can only be given the value that it has.
Result set_device_info(const Chain &chain, const Header *request);

} // namespace winekms::display_config
