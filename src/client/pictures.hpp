// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/zoom.hpp"
#include "client/connection.hpp"
#include "protocol/shared_pixels.hpp"

namespace winekms {

/// XRGB pixels without padding, in memory that the server can map. They start black.
class SharedPixels {
public:
    explicit SharedPixels(Size size);

    Size size() const { return size_; }
    int file() const { return file_.get(); }
    /// The pixels stay mapped, but can no longer be sent to the server.
    void close_file() { file_ = {}; }
    uint32_t *row(int y) const
    {
        return memory_.data<uint32_t>() + shared_pixels_offset / 4 + ptrdiff_t{y} * size_.width;
    }

private:
    Size size_;
    Fd file_;
    Mapping memory_;
};

/// One monitor, in a program's pixels.
struct ScreenPatch {
    Rect area;
    Zoom zoom;
    Point shift; ///< from the desktop to the zoomed pixels

    bool operator==(const ScreenPatch &) const = default;
};

/// Where a program's pixels lie in a window's picture, or in the screen's.
struct PictureFrame {
    uint32_t window = 0; ///< the top-level HWND, or 0 for the screen
    Point corner;        ///< of the program's pixels on the screen, before they are zoomed
    Zoom zoom;
    Point window_origin; ///< among the zoomed pixels
    /// Used for the screen if monitors differ. The patches replace `zoom` and `window_origin`.
    std::vector<ScreenPatch> patches;

    bool operator==(const PictureFrame &) const = default;
    Rect in_picture(const Rect &rect) const { return zoom(rect + corner) - window_origin; }
    /// The same frame, for pixels whose corner is offset by `by` from this frame's corner.
    PictureFrame moved(Point by) const { return {window, corner + by, zoom, window_origin, patches}; }
};

/// Reads and draws through winekms_pictures. Any thread may use it. Each call waits for the server.
class Pictures {
public:
    explicit Pictures(const Connection &connection) : connection_(connection) {}

    /// The image has the size of `rect`.
    Answer read(const PictureFrame &frame, const Rect &rect) const;
    /// `parts` count from the corner of `pixels`, which lies at the frame's corner.
    void write(const PictureFrame &frame, const SharedPixels &pixels, std::span<const Rect> parts) const;
    void wipe() const;
    std::vector<ViewArea> views() const;

private:
    Answer read_patches(const PictureFrame &frame, const Rect &rect) const;
    void write_unzoomed(uint32_t window, const SharedPixels &pixels, Point origin,
                        std::span<const Rect> parts) const;

    const Connection &connection_;
};

} // namespace winekms
