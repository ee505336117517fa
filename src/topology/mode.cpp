// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/mode.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/owned.hpp"

#include <cmath>
#include <fmt/format.h>

extern "C" {
#include <libxcvt/libxcvt.h>
}

namespace winekms {

void check_side_limit(int64_t width, int64_t height)
{
    if (width > limits::side || height > limits::side)
        throw InputError(
            fmt::format("{}x{} is past the limit of {} pixels a side", width, height, limits::side));
}

Mode make_up_mode(Size size, double rate)
{
    // CVT rounds the width and the clock, so only its blanking is used. The totals have a minimum, so that a
    // clock in whole kHz can still give the rate precisely.
    const Owned<libxcvt_mode_info, free> cvt{libxcvt_gen_mode_info(size.width, size.height, 60, true, false)};
    if (!cvt)
        throw std::bad_alloc();
    const auto after = [](int active, int distance) { return static_cast<uint16_t>(active + distance); };
    const int hactive = static_cast<int>(cvt->hdisplay);
    Mode mode{
        .hdisplay = after(size.width, 0),
        .hsync_start = after(size.width, cvt->hsync_start - hactive),
        .hsync_end = after(size.width, cvt->hsync_end - hactive),
        .htotal = std::max<uint16_t>(after(size.width, cvt->htotal - hactive), 500),
        .vdisplay = after(size.height, 0),
        .vsync_start = cvt->vsync_start,
        .vsync_end = cvt->vsync_end,
        .vtotal = std::max<uint16_t>(cvt->vtotal, 300),
        .flags = Mode::positive_hsync | Mode::negative_vsync,
    };
    mode.clock = static_cast<uint32_t>(std::llround(rate * mode.htotal * mode.vtotal / 1000));
    return mode;
}

} // namespace winekms
