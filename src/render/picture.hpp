// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// A window has one picture, in which the latest drawing of a pixel wins.
//
// All of GDI's drawing ends in the window's canvas, which the window's process shares with the server. That
// process draws there itself, and the server draws there for every other process. A view lies above the
// canvas, except where GDI has drawn since the view's last frame. No 3D frame is copied until someone reads
// it.
//
// A `window` of 0 is the screen. Coordinates are the window's, or the desktop's.

#include "render/scene.hpp"

namespace winekms {

/// An empty `pixels` takes the canvas away.
void set_canvas(Scene &scene, Layer &window, std::shared_ptr<const Image> pixels, Point offset);

/// Copies `part` of the window's canvas into its buffer. Throws an InputError unless both are of one size.
void copy_from_canvas(const Layer &window, const Rect &part);

/// Call after a window's own frame, which has copied `damage` from its canvas. Returns true if the scene has
/// been rearranged.
bool catch_up_with_canvas(Layer &window, const Region &damage);

/// Draws `area`, with the source's corner at `origin`. True if any of it lies over a view.
bool write_picture(Scene &scene, uint32_t window, const Image &source, Point origin, const Region &area);

/// Copies what the canvases hold into `target`, whose corner is at `origin`. Returns the rest of its
/// rectangle, which needs a renderer.
Region read_canvases(Scene &scene, uint32_t window, const Image &target, Point origin);

} // namespace winekms
