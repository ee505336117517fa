// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <filesystem>

namespace winekms {

/// Inside `winekms exec`: goes through the self-test's steps, and writes the journal, pictures and logs.
void run_selftest_steps(const std::filesystem::path &folder);

} // namespace winekms
