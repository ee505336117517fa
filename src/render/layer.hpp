// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/windows.hpp"
#include "render/draw_list.hpp"

#include <memory>
#include <optional>

namespace winekms {

/// A surface's place on the desktop. Call Scene::changed() after changing it.
struct Layer {
    uint32_t window = 0; ///< the top-level HWND
    LayerRole role = LayerRole::window;
    Rect rect;            ///< on the desktop; a view's counts from its window's corner
    Point content_offset; ///< of the buffer's corner within `rect`
    std::optional<Region> shape;
    uint8_t opacity = 255;
    Zoom next_zoom; ///< for a view's next buffers
    Zoom zoom;      ///< of `buffer`
    /// From a window's picture to the desktop. Its views, canvas, offset and shape count in the picture's
    /// pixels.
    Zoom enlargement;
    bool is_maximized = false; ///< with a frame, which is cut off at its monitor's edges
    bool is_topmost = false;
    bool wants_tearing = false;
    std::shared_ptr<const Buffer> buffer;
    Region damage; ///< in the zoomed buffer, since the scene last looked
    std::shared_ptr<Content> content = std::make_shared<Content>();

    // What makes one picture of a window's layers; see picture.hpp.
    /// Only a window has a canvas. The canvas's buffer is the memory that GDI draws in. Its shape is the area
    /// that others have drawn there and that the window's own frames do not have yet.
    std::shared_ptr<Layer> canvas;
    Region overdrawn; ///< the part of a view where GDI has drawn since its last frame
    Region untold;    ///< the part of `overdrawn` that the view's process has not been told of

    // Bookkeeping for callers that wait for frames. None of these members changes the picture.
    int32_t process = 0;
    uint64_t frames = 0;
    uint64_t commits = 0;         ///< received so far
    uint64_t applied_commits = 0; ///< the remaining commits wait for a GPU
    QueueReport queue;

    bool is_view() const { return role == LayerRole::view; }
    /// Whether the layer lies along the bottom of the screen, and is not one of Wine's windows.
    bool is_on_shelf() const { return role >= LayerRole::button; }
    bool shows_canvas() const { return canvas && !canvas->shape->empty(); }
    /// Where a view lies in its window, whether or not it has drawn.
    Region area() const { return shape ? (*shape & Rect::of(rect.size())) + rect.origin() : Region{rect}; }
};

} // namespace winekms
