// SPDX-License-Identifier: LGPL-2.1-or-later

#include "wine11/client_surface.hpp"

namespace winekms {
namespace {

/// win32u allocates this, zeroed, and frees it.
struct ViewSurface : client_surface {
    std::shared_ptr<View> *view; ///< briefly null while other threads can already find the surface
};

/// Called before every frame. A change by this process has been seen already, in pWindowPosChanged.
void update(client_surface *surface)
{
    if (const auto *view = static_cast<ViewSurface *>(surface)->view)
        log_errors([&] { (*view)->update_if_due(); });
}

const client_surface_funcs view_funcs{
    .destroy = [](client_surface *surface) { delete static_cast<ViewSurface *>(surface)->view; },
    .detach = [](client_surface *) {}, // the view went out of sight with its window
    .update = update,
    .present = [](client_surface *, HDC) {}, // Mesa has sent the frame to the server
};

} // namespace

ClientSurface make_client_surface(const std::shared_ptr<View> &view)
{
    auto held = std::make_unique<std::shared_ptr<View>>(view);
    auto *surface =
        static_cast<ViewSurface *>(client_surface_create(sizeof(ViewSurface), &view_funcs, view->window()));
    if (!surface)
        throw std::bad_alloc();
    surface->view = held.release();
    return ClientSurface{surface};
}

} // namespace winekms
