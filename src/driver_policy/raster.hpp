// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "devices/record.hpp"
#include "protocol/blanks.hpp"

namespace winekms {

struct Raster {
    bool is_in_blank;
    /// Counted in the program's own lines, which a scaled mode has fewer or more of. In the blank it runs on
    /// past the last line.
    uint32_t line;
};

/// `phase` is a Blanks::Moment's.
Raster raster_at(const DisplaySetting &setting, double phase);

/// When a wait that starts at `now` returns: as the next blank begins, or with `until_end` as one ends.
/// `last_return` is this thread's, so that a correction of `blanks` does not give it the same blank twice.
Clock::time_point end_of_wait(const Blanks &blanks, const Mode &timing, bool until_end, Clock::time_point now,
                              Clock::time_point last_return);

} // namespace winekms
