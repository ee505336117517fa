// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/text.hpp"

#include <cstdio>
#include <cstring>
#include <exception>
#include <fmt/format.h>

namespace winekms {

/// One line on standard error. Names from files and hardware pass through here, so it is made printable.
template <typename... Args>
void say(fmt::format_string<Args...> format, Args &&...args)
{
    const std::string line = "winekms: " + printable(fmt::format(format, std::forward<Args>(args)...)) + "\n";
    std::fputs(line.c_str(), stderr);
}

template <typename... Args>
void warn(fmt::format_string<Args...> format, Args &&...args)
{
    say("warning: {}", fmt::format(format, std::forward<Args>(args)...));
}

/// Set by --verbose.
inline bool verbose = false;

/// Logs a decision that hardware can change. The timestamp uses the same clock as the kernel's log, so that
/// the two can be compared.
template <typename... Args>
void trace(fmt::format_string<Args...> format, Args &&...args)
{
    if (verbose)
        say("[{:.3f}] {}", std::chrono::duration<double>{Clock::now().time_since_epoch()}.count(),
            fmt::format(format, std::forward<Args>(args)...));
}

/// Traces "cannot ...", with the text of `error`, for a failed call that winekms can carry on without.
template <typename... Args>
void trace_failure(int error, fmt::format_string<Args...> format, Args &&...args)
{
    if (verbose)
        trace("cannot {}: {}", fmt::format(format, std::forward<Args>(args)...), std::strerror(error));
}

/// Runs `work` on behalf of a C library, which no exception may cross.
template <typename Work>
void guarded(Work &&work) noexcept
{
    try {
        work();
    } catch (const std::exception &error) {
        warn("{}", error.what());
    }
}

} // namespace winekms
