// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "script/observer.hpp"

namespace winekms {

/// How long a command may take, counted from now.
class Timeout {
public:
    static constexpr double default_seconds = 30;

    explicit Timeout(double seconds = default_seconds);

    /// The deadline for the connection. It is later than the time-out, so that even a time-out of 0 gets the
    /// answers for one look.
    Clock::time_point deadline() const { return end_ + std::chrono::seconds{2}; }
    bool has_passed() const { return Clock::now() >= end_; }

    /// Calls `look` until it returns nothing. Throws TimedOut with what it returned last.
    void until(const std::function<std::optional<std::string>()> &look) const;

private:
    double seconds_;
    Clock::time_point end_;
};

// Each of these returns once the monitors show the state that it has waited for.

void wait_for_window(Observer &observer, std::string_view title, const Timeout &timeout);
void wait_until_gone(const Observer &observer, std::string_view title, const Timeout &timeout);
void wait_until_idle(Observer &observer, const Timeout &timeout);
/// With a `title`, the point counts from that window's corner.
void wait_for_pixel(const Observer &observer, const std::optional<std::string> &title, Point point,
                    uint32_t colour, const Timeout &timeout);

} // namespace winekms
