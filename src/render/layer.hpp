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
    Zoom next_zoom;            ///< for a view's next buffers
    Zoom zoom;                 ///< of `buffer`
    bool is_maximized = false; ///< with a frame, which is cut off at its monitor's edges
    bool is_topmost = false;
    bool wants_tearing = false;
    std::shared_ptr<const Buffer> buffer;
    Region damage; ///< in the zoomed buffer, since the scene last looked
    std::shared_ptr<Content> content = std::make_shared<Content>();

    // What makes one picture of a window's layers; see picture.hpp.
    /// A window's. Its buffer is the memory that GDI draws in, and its shape what others have drawn there
    /// that the window's own frames do not have yet.
    std::shared_ptr<Layer> canvas;
    Region overdrawn; ///< the part of a view where GDI has drawn since its last frame
    Region untold;    ///< the part of that which the view's process has not heard of

    // For those who wait. None of these changes the picture.
    int32_t process = 0;
    uint64_t frames = 0;
    uint64_t commits = 0;         ///< that have come
    uint64_t applied_commits = 0; ///< the others wait for a GPU
    QueueReport queue;

    bool is_view() const { return role == LayerRole::view; }
    /// Whether it lies along the bottom of the screen, and is no window of Wine's.
    bool is_on_shelf() const { return role >= LayerRole::button; }
    bool shows_canvas() const { return canvas && !canvas->shape->empty(); }
    /// Where a view lies in its window, whether or not it has drawn.
    Region area() const { return shape ? (*shape & Rect::of(rect.size())) + rect.origin() : Region{rect}; }
};

} // namespace winekms
