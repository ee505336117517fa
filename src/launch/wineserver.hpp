// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "launch/waiting.hpp"

#include <filesystem>

namespace winekms {

/// The wineserver of a prefix: the process that holds the lock which `wineserver -w` waits for. `tmpdir` is
/// the TMPDIR of the Wine that started it, where Debian's may keep that lock.
std::optional<Pidfd> find_wineserver(const std::filesystem::path &prefix, const std::string &tmpdir);

/// Whether it was told to stay after its last program.
bool is_persistent(const Pidfd &wineserver);

} // namespace winekms
