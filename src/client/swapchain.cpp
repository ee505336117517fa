// SPDX-License-Identifier: LGPL-2.1-or-later

#include "client/swapchain.hpp"

#include "base/error.hpp"
#include "base/row_copier.hpp"

namespace winekms {
namespace {

/// The most pixels that the server's thread is asked to copy, and the largest share of a window.
constexpr int64_t largest_small_change = 128 * 1024;
constexpr int64_t small_changes_in_a_window = 16;
/// After this long without a large change, the next small one frees the second buffer.
constexpr std::chrono::seconds spare_lifetime{1};

void copy_pixels(const uint32_t *from, uint32_t *to, int width, const Rect &rect,
                 const Transparency &transparency)
{
    const uint32_t opaque = transparency.per_pixel ? 0 : 0xff000000;
    const RowCopier copier{rect.size()};
    for (ptrdiff_t y = rect.y; y < rect.bottom(); y++) {
        const ptrdiff_t start = y * width + rect.x;
        if (const auto key = transparency.color_key)
            std::transform(from + start, from + start + rect.width, to + start,
                           [&](uint32_t pixel) { return (pixel & 0xffffff) == *key ? 0 : pixel | opaque; });
        else
            copier.copy(from + start, to + start);
    }
}

} // namespace

SharedBuffer::SharedBuffer(const Connection &connection, wl_event_queue *queue, Size size, bool alpha)
{
    static const wl_buffer_listener listener{
        .release = [](void *data, wl_buffer *) { static_cast<SharedBuffer *>(data)->held_by_server = false; },
    };
    const auto bytes = static_cast<int32_t>(size.area() * 4);
    const Fd file = memory_file(bytes);
    memory_ = Mapping::of(file.get(), bytes, Mapping::Access::write);
    const Owned<wl_shm_pool, wl_shm_pool_destroy> pool{
        wl_shm_create_pool(on_queue(connection.shm(), queue).get(), file.get(), bytes)};
    buffer_.reset(wl_shm_pool_create_buffer(pool.get(), 0, size.width, size.height, size.width * 4,
                                            alpha ? WL_SHM_FORMAT_ARGB8888 : WL_SHM_FORMAT_XRGB8888));
    wl_buffer_add_listener(handle(), &listener, this);
}

Swapchain::Swapchain(const Connection &connection, wl_surface *surface)
    : connection_(connection), surface_(surface), queue_(wl_display_create_queue(connection.display()))
{
}

Swapchain::Slot &Swapchain::free_slot()
{
    // The server releases one buffer as soon as it has the other, so this loop never waits for a frame.
    latest_ = 1 - latest_;
    Slot &slot = slots_[latest_];
    while (slot.buffer && slot.buffer->held_by_server) {
        if (wl_display_dispatch_queue(connection_.display(), queue_.get()) < 0)
            throw Error("the connection to the winekms server is lost");
    }
    if (!slot.buffer) {
        const bool alpha = transparency_.per_pixel || transparency_.color_key;
        slot = {std::make_unique<SharedBuffer>(connection_, queue_.get(), size_, alpha), Rect::of(size_)};
    }
    return slot;
}

void Swapchain::present(const uint32_t *pixels, Size size, Rect dirty, const Transparency &transparency)
{
    std::array<Slot, 2> retired; // until the new buffer has replaced them on the screen
    if (size != size_ || transparency != transparency_) {
        retired = std::exchange(slots_, {});
        size_ = size;
        transparency_ = transparency;
        dirty = Rect::of(size);
    }
    dirty = dirty & Rect::of(size);
    for (Slot &slot : slots_)
        slot.stale = slot.stale | dirty;

    Slot &slot = free_slot();
    copy_pixels(pixels, slot.buffer->pixels(), size.width, std::exchange(slot.stale, {}), transparency);
    commit(slot, dirty);
    last_swap_ = Clock::now();
    retired = {};
    connection_.flush();
}

void Swapchain::present_canvas(const ClientLayer &layer, const SharedPixels &canvas, Rect dirty,
                               const Transparency &transparency)
{
    dirty = dirty & Rect::of(canvas.size());
    const bool is_small =
        dirty.size().area() <= std::min(largest_small_change, size_.area() / small_changes_in_a_window);
    const bool is_opaque = transparency == Transparency{} && transparency_ == Transparency{};
    if (!is_small || !is_opaque || canvas.size() != size_ || !slots_[latest_].buffer)
        return present(canvas.row(0), canvas.size(), dirty, transparency);

    layer.copy_from_canvas(dirty);
    commit(slots_[latest_], dirty);
    Slot &spare = slots_[1 - latest_];
    spare.stale = spare.stale | dirty;
    if (Clock::now() - last_swap_ > spare_lifetime)
        spare = {};
    connection_.sync();
}

void Swapchain::commit(Slot &slot, const Rect &dirty)
{
    slot.buffer->held_by_server = true;
    wl_surface_attach(surface_, slot.buffer->handle(), 0, 0);
    wl_surface_damage_buffer(surface_, dirty.x, dirty.y, dirty.width, dirty.height);
    wl_surface_commit(surface_);
}

void Swapchain::clear()
{
    if (std::exchange(size_, {}).empty())
        return;
    wl_surface_attach(surface_, nullptr, 0, 0);
    wl_surface_commit(surface_);
    slots_ = {};
}

} // namespace winekms
