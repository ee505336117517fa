// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/wayland/surface.hpp"

namespace winekms {

/// A helper's surface on the desktop, above all windows.
class Panel {
public:
    /// `resized` is called when the helper has drawn in another size.
    Panel(Scene &scene, wl_resource *surface, Callback resized);
    Panel(const Panel &) = delete;
    Panel &operator=(const Panel &) = delete;
    ~Panel();

    /// Null once the helper has destroyed it.
    wl_resource *surface() const { return surface_.get(); }
    /// Of what the helper has drawn.
    Size size() const { return layer_->buffer ? layer_->buffer->size() : Size{}; }
    /// Empty while it does not show.
    Rect rect() const { return layer_->buffer ? layer_->rect : Rect{}; }
    /// An empty rectangle hides it.
    void place(const Rect &rect, Zoom zoom = {});
    Point from_desktop(Point point) const
    {
        return layer_->enlargement.source_of(point - layer_->rect.origin());
    }

private:
    Scene &scene_;
    WeakResource surface_;
    std::shared_ptr<Layer> layer_;
};

} // namespace winekms
