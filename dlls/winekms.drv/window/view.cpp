#include "window/view.hpp"

#include "base/error.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

constexpr auto update_interval = std::chrono::milliseconds{50};

struct Placement {
    HWND root = nullptr;
    Size size; ///< in the window's own pixels, and the rest in the screen's
    Zoom zoom;
    Rect rect; ///< counted from the root's corner
    std::vector<Rect> visible;
};

Placement find_placement(HWND window)
{
    HWND root = NtUserGetAncestor(window, GA_ROOT);
    HDC dc = root ? NtUserGetDCEx(window, nullptr, DCX_CACHE | DCX_USESTYLE) : nullptr;
    if (!dc)
        return {};
    POINT corner{};
    const GdiObject region{NtGdiCreateRectRgn(0, 0, 0, 0)};
    NtGdiGetDCPoint(dc, NtGdiGetDCOrg, &corner);
    NtGdiGetRandomRgn(dc, region.get(), SYSRGN);
    NtUserReleaseDC(window, dc);

    const Size size = client_size(window);
    const Zoom zoom = window_zoom(window);
    const Rect on_screen = zoom(Rect::at({corner.x, corner.y}, size));
    std::vector<Rect> visible = region_rects(region.get());
    for (Rect &part : visible)
        part = zoom(part) - on_screen.origin();
    return {root, size, zoom, on_screen - window_rect(root).origin(), std::move(visible)};
}

} // namespace

const Connection &mesa_connection()
{
    static const Connection *connection = Connection::open().release();
    if (!connection)
        throw Error("the environment no longer names the winekms server");
    return *connection;
}

std::shared_ptr<View> View::open(HWND window)
{
    std::shared_ptr<View> view{new View(window), [](const View *gone) {
                                   delete gone;
                                   mesa_connection().flush();
                               }};
    view->update();
    process().windows.add_view(window, view);
    return view;
}

View::View(HWND window) : window_(window), layer_(mesa_connection(), 0, true) {}

Size View::size() const
{
    const std::lock_guard lock{mutex_};
    return size_;
}

void View::update()
{
    const Clock::time_point start = Clock::now();
    Placement placement = find_placement(window_);
    const std::lock_guard lock{mutex_};
    if (start < updated_)
        return; // another thread has looked since
    updated_ = start;
    size_ = placement.size;
    layer_.set_zoom(placement.zoom);
    layer_.set_window(window_id(placement.root));
    layer_.place(placement.rect);
    layer_.set_shape(std::move(placement.visible));
    mesa_connection().flush();
}

void View::update_if_due()
{
    std::unique_lock lock{mutex_};
    const bool due = Clock::now() - updated_ > update_interval;
    lock.unlock();
    if (due)
        update();
}

void View::set_tearing(bool wanted)
{
    const std::lock_guard lock{mutex_};
    layer_.set_tearing(wanted);
}

void View::wait_for_frames(int count) const
{
    static const wl_callback_listener listener{
        .done = [](void *done, wl_callback *, uint32_t) { *static_cast<bool *>(done) = true; }};
    wl_display *display = mesa_connection().display();
    const EventQueue queue{wl_display_create_queue(display)};
    for (; count > 0; count--) {
        bool done = false;
        const Owned<wl_callback, wl_callback_destroy> callback{
            wl_surface_frame(on_queue(surface(), queue.get()).get())};
        wl_callback_add_listener(callback.get(), &listener, &done);
        wl_surface_commit(surface());
        while (!done && wl_display_dispatch_queue(display, queue.get()) >= 0) {
        }
    }
}

void update_views(HWND changed)
{
    for (const auto &view : process().windows.views()) {
        if (NtUserGetAncestor(view->window(), GA_ROOT) == NtUserGetAncestor(changed, GA_ROOT))
            view->update();
    }
}

} // namespace winekms
