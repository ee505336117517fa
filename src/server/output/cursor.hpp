// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "driver_policy/dpi_map.hpp"
#include "server/output/compositor.hpp"

namespace winekms {

struct CursorFrame {
    std::shared_ptr<const ImageBuffer> image;
    Point hotspot;
    Clock::duration duration{};
};

/// Gives the compositor the cursor's picture: each frame in its turn, at the size for the pointer's monitor.
class Cursor {
public:
    explicit Cursor(Compositor &compositor);

    const DpiMap &monitors() const { return monitors_; }
    /// No frames hide it. `dpi` is what they were drawn for, or 0 if they keep their size.
    void set(std::vector<CursorFrame> frames, int dpi);
    void set_monitors(DpiMap monitors);
    void move(Point pointer);

private:
    Zoom wanted_zoom() const;
    void show();

    Compositor &compositor_;
    DpiMap monitors_;
    std::vector<CursorFrame> frames_;
    int dpi_ = 0;
    size_t step_ = 0;
    Zoom zoom_;
    Timer next_step_;
};

} // namespace winekms
