// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/helpers/panel.hpp"

namespace winekms {

Panel::Panel(Scene &scene, wl_resource *surface, Callback resized)
    : scene_(scene), surface_(surface), layer_(object_of<Surface>(surface).claim_layer())
{
    layer_->role = LayerRole::panel;
    layer_->is_topmost = true;
    object_of<Surface>(surface).on_resize = std::move(resized);
    scene_.add(layer_);
}

Panel::~Panel()
{
    if (surface())
        object_of<Surface>(surface()).on_resize = nullptr;
    scene_.remove(*layer_);
}

void Panel::place(const Rect &rect, Zoom zoom)
{
    if (layer_->rect == rect && layer_->enlargement == zoom)
        return;
    layer_->rect = rect;
    layer_->enlargement = zoom;
    scene_.changed();
}

} // namespace winekms
