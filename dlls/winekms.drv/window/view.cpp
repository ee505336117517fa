// SPDX-License-Identifier: LGPL-2.1-or-later

#include "window/view.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "display/dpi.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

constexpr auto update_interval = std::chrono::milliseconds{50};

/// Returns when the server has handled what was sent on Mesa's connection. Reads nothing from that
/// connection, because a read would wait for ever behind a thread that was killed in a swap.
void wait_for_server()
{
    wl_display_flush(mesa_connection().display());
    server().sync();
    server().sync(); // the first sync may have been read in a round that began before the flush
}

} // namespace

const Connection &mesa_connection()
{
    static const Connection *connection = Connection::open_unhurried().release();
    if (!connection)
        throw Error("the environment no longer names the winekms server");
    return *connection;
}

/// Returns nothing if the previous placement should stay.
std::optional<View::Placement> View::find_placement(HWND window)
{
    HWND root = NtUserGetAncestor(window, GA_ROOT);
    HDC dc = root ? NtUserGetDCEx(window, nullptr, DCX_CACHE | DCX_USESTYLE) : nullptr;
    if (!dc)
        return Placement{};
    POINT corner{};
    const GdiObject region{NtGdiCreateRectRgn(0, 0, 0, 0)};
    NtGdiGetDCPoint(dc, NtGdiGetDCOrg, &corner);
    NtGdiGetRandomRgn(dc, region.get(), SYSRGN);
    NtGdiOffsetRgn(region.get(), -corner.x, -corner.y);
    NtUserReleaseDC(window, dc);

    Placement placement{window_frame(root, {corner.x, corner.y}), client_size(window),
                        region_rects(region.get())};
    for (Rect &part : placement.visible) // a class with CS_PARENTDC has its parent's region
        part = part & Rect::of(placement.size);
    std::erase_if(placement.visible, [](const Rect &part) { return part.empty(); });
    // Under WM_SETREDRAW a window stays on the screen, and wineserver says that none of it is visible.
    const auto top_level = process().windows.get(root, &WindowRecord::top_level);
    if (!top_level || !top_level->is_shown() || style_of(root) & WS_VISIBLE)
        return placement;
    placement.visible = {Rect::of(placement.size)};
    return window == root ? std::optional{placement} : std::nullopt;
}

std::shared_ptr<View> View::open(HWND window)
{
    std::shared_ptr<View> view{new View(window), [](const View *gone) {
                                   log_errors([&] { gone->leave_picture(); });
                                   delete gone;
                                   log_errors(wait_for_server);
                               }};
    mesa_connection().flush(); // also reads the events of views that never swapped
    view->update();
    process().windows.add_view(window, view);
    return view;
}

View::View(HWND window) : window_(window), layer_(mesa_connection(), 0, LayerRole::view) {}

Size View::size() const
{
    const std::lock_guard lock{mutex_};
    return placement_.size;
}

PictureFrame View::frame() const
{
    const std::lock_guard lock{mutex_};
    return placement_.frame;
}

std::vector<Rect> View::visible_parts() const
{
    const std::lock_guard lock{mutex_};
    return placement_.visible;
}

std::vector<Rect> View::take_overdrawn() const
{
    const Zoom zoom = frame().zoom;
    std::vector<Rect> parts = layer_.take_overdrawn();
    std::ranges::transform(parts, parts.begin(), zoom.inverse());
    return parts;
}

void View::leave_picture() const
{
    const auto &[frame, size, visible] = placement_;
    if (visible.empty() || size.empty() || !size.fits_in({limits::side, limits::side}))
        return;
    wait_for_server();
    const Answer last = process().pictures.read(frame, Rect::of(size));
    const SharedPixels copy{size};
    std::copy_n(last.data.data<uint32_t>(), size.area(), copy.row(0));
    process().pictures.write(frame, copy, visible);
}

void View::update()
{
    const Clock::time_point start = Clock::now();
    const std::optional<Placement> found = find_placement(window_);
    const std::lock_guard lock{mutex_};
    if (start < updated_)
        return; // another thread has made a newer update
    updated_ = start;
    if (!found || found == placement_)
        return;
    placement_ = *found;
    const PictureFrame &frame = placement_.frame;
    const Rect rect = frame.in_picture(Rect::of(placement_.size));
    std::vector<Rect> shape = placement_.visible;
    for (Rect &part : shape)
        part = frame.in_picture(part) - rect.origin();
    layer_.set_zoom(frame.zoom);
    layer_.set_window(frame.window);
    layer_.place(rect);
    layer_.set_shape(std::move(shape));
    wait_for_server(); // GDI asks the server where views are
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
