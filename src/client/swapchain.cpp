#include "client/swapchain.hpp"

#include "base/error.hpp"

namespace winekms {
namespace {

void copy_pixels(const uint32_t *from, uint32_t *to, int width, const Rect &rect,
                 const Transparency &transparency)
{
    if (!transparency.color_key && rect.width == width) {
        const ptrdiff_t start = ptrdiff_t{rect.y} * width;
        std::copy_n(from + start, rect.size().area(), to + start);
        return;
    }
    const uint32_t opaque = transparency.per_pixel ? 0 : 0xff000000;
    for (ptrdiff_t y = rect.y; y < rect.bottom(); y++) {
        const ptrdiff_t start = y * width + rect.x;
        if (const auto key = transparency.color_key)
            std::transform(from + start, from + start + rect.width, to + start,
                           [&](uint32_t pixel) { return (pixel & 0xffffff) == *key ? 0 : pixel | opaque; });
        else
            std::copy_n(from + start, rect.width, to + start);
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
    // The server lets go of one buffer as soon as it has the other, so this waits for no frame.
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
    slot.buffer->held_by_server = true;
    wl_surface_attach(surface_, slot.buffer->handle(), 0, 0);
    wl_surface_damage_buffer(surface_, dirty.x, dirty.y, dirty.width, dirty.height);
    wl_surface_commit(surface_);
    retired = {};
    connection_.flush();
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
