// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/text_field.hpp"
#include "server/helpers/panels.hpp"

namespace winekms {

/// wvkbd, and its layer surface. It starts when it is first shown. From then on it always has its surface,
/// and the server alone decides whether, where and how large that shows.
class ScreenKeyboard {
public:
    static constexpr const char *command = "wvkbd-mobintl";

    ScreenKeyboard(wl_display *display, const Socket &socket, Scene &scene, Panels &panels)
        : scene_(scene), panels_(panels), helper_(display, socket)
    {
    }

    void show(const Rect &screen, const TextField &field);
    void hide();
    /// Empty while it is down.
    const Rect &rect() const { return rect_; }
    const Helper &helper() const { return helper_; }

    /// For zwlr_layer_shell_v1.get_layer_surface.
    void add_surface(wl_resource *shell, uint32_t id, wl_resource *surface);

private:
    void place();

    Scene &scene_;
    Panels &panels_;
    Helper helper_;
    Rect rect_;
    Size size_; ///< the latest
    Size told_;
    std::shared_ptr<Panel> panel_;
    std::optional<WeakResource> layer_surface_;
};

} // namespace winekms
