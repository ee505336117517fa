// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "gdi/display_dc.hpp"

namespace winekms {

/// One direct drawing call. While a Sketch exists, the device context draws on the scratch pad through a DIB
/// driver of its own, with all its pens, brushes and transforms, so the pixels are what a window would get.
class Sketch {
public:
    /// Which of the existing pixels a call needs to read.
    enum class Reads { nothing, below_itself, everything };

    /// `extra_clip` may be null.
    explicit Sketch(DisplayDc &dc, HRGN extra_clip = nullptr);
    Sketch(const Sketch &) = delete;
    Sketch &operator=(const Sketch &) = delete;
    ~Sketch();

    /// The offset from the device context's pixels to the pad's, which has no negative coordinates. Logical
    /// coordinates are shifted automatically.
    Point shift() const { return shift_; }

    /// Runs `call` on the DIB driver, and writes what it drew into the picture. `call` may run twice: the
    /// first run only finds out which pixels it needs.
    template <typename Call>
    auto draw(Reads reads, Call call)
    {
        if (reads == Reads::everything)
            fetch(clip_bounds_);
        auto result = call(dib_);
        if (reads == Reads::below_itself && fetch(drawn()))
            result = call(dib_);
        store();
        return result;
    }

    /// For a call that must run only once, and needs the pixels in this rectangle of the pad.
    template <typename Call>
    auto draw_over(const Rect &below, Call call)
    {
        fetch(below & clip_bounds_);
        return draw(Reads::nothing, call);
    }

private:
    void prepare_pad();
    void shift_logical_coordinates();
    Rect drawn() const;
    /// False for an empty rectangle.
    bool fetch(const Rect &rect) const;
    void store() const;

    DisplayDc &dc_;
    const PictureFrame frame_;
    const GdiObject clip_;
    Rect clip_bounds_;
    Point shift_;
    ScratchPad &pad_ = process().scratch_pad;
    const std::lock_guard<std::mutex> lock_{pad_.mutex};
    PHYSDEV dib_ = nullptr;
    XFORM world_{};
    RECT bounds_{INT_MAX, INT_MAX, INT_MIN, INT_MIN};
};

} // namespace winekms
