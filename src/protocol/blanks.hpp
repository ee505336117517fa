// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/limits.hpp"

#include <array>
#include <atomic>
#include <optional>
#include <span>
#include <string_view>

namespace winekms {

/// A monitor's vertical blanks: when one of them began, and how often they come.
struct Blanks {
    struct Moment {
        uint64_t count;         ///< of the latest blank that has begun
        Clock::time_point last; ///< when it began
        double phase;           ///< how much of the period has passed since, from 0 to 1
    };

    uint64_t count = 0;
    int64_t start = 0; ///< of blank number `count`, in nanoseconds of the Clock
    double period = 1; ///< in nanoseconds

    Clock::time_point time_of(uint64_t number) const;
    Moment at(Clock::time_point time) const;
};

/// In the Status: the blanks of each lit output. Reading takes no lock and no system call.
class BlankTable {
public:
    using Row = std::pair<std::string_view, Blanks>;

    /// For the server alone.
    void write(std::span<const Row> rows);
    std::optional<Blanks> read(std::string_view output) const;

private:
    struct alignas(8) Slot {
        std::atomic<uint64_t> name; ///< hashed
        std::array<std::atomic<uint64_t>, 3> blanks;
    };

    std::atomic<uint32_t> serial_; ///< odd during a write
    std::atomic<uint32_t> count_;
    std::array<Slot, limits::displays> slots_;
};

} // namespace winekms
