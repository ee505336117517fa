// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// win32u names GPUs and monitors in the registry by their order and by chance. These give them the chain's
// ids instead, so that SetupAPI, Vulkan and Direct3D agree with the shims. Call them while win32u takes the
// displays.

#include "display/adapters.hpp"
#include "registry.hpp"

namespace winekms {

/// Before win32u gets its `index`th GPU: leaves the GUID and the LUID where it looks for those of earlier
/// runs. `subsystem` is what win32u will be given.
void prepare_gpu_key(const Record &record, size_t index, uint32_t subsystem);

/// After win32u has all displays: moves each monitor's key to its lasting name. False if win32u has chosen a
/// GPU's ids itself. It takes the chain's at the next report.
bool settle_device_keys(const Adapters &adapters);

/// Where win32u keeps the settings of its `number`th display, from 0.
RegistryKey source_key(size_t number);
RegistryKey gpu_keys();

} // namespace winekms
