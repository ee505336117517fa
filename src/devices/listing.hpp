// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/chain.hpp"

namespace winekms {

/// With `all`, also the records that EnumDisplayDevices passes over.
std::string devices_as_json(const Chain &chain, bool all);
std::string devices_as_text(const Chain &chain, bool all);
std::string modes_as_text(const Record &record);

} // namespace winekms
