// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wayland/client_buffer.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "render/deep_formats.hpp"
#include "server/wayland/gpu_buffer.hpp"
#include "topology/mode.hpp"

namespace winekms {
namespace {

constexpr Size largest_copy{8192, 8192};

class ShmBuffer final : public ClientBuffer {
public:
    ShmBuffer(wl_resource *resource, wl_shm_buffer *shm)
        : ClientBuffer(resource, [this] { guarded([this] { keep_copy(); }); }),
          shm_(shm),
          size_{wl_shm_buffer_get_width(shm), wl_shm_buffer_get_height(shm)},
          format_(wl_shm_buffer_get_format(shm)),
          alpha_(format_ == WL_SHM_FORMAT_ARGB8888)
    {
    }

    Size size() const override { return size_; }
    bool has_alpha() const override { return alpha_; }
    void has_changed() override { copy_ = {}; }

    void read(bool ignore_alpha, const std::function<void(const Image &)> &use) const override
    {
        const bool alpha = alpha_ && !ignore_alpha;
        if (resource() && !copy_) {
            // Within an access, a pool that its client has shrunk reads as zeros, and that client is dropped.
            wl_shm_buffer_begin_access(shm_);
            const Owned<wl_shm_buffer, wl_shm_buffer_end_access> access{shm_};
            void *pixels = wl_shm_buffer_get_data(shm_);
            if (!contains(deep_formats, format_))
                return use(Image::over(pixels, size_, wl_shm_buffer_get_stride(shm_), alpha));
            copy_ = from_deep_format(format_, pixels, size_, wl_shm_buffer_get_stride(shm_));
        }
        if (copy_)
            use(copy_.alias(alpha));
    }

private:
    /// Mesa destroys a swap chain's buffers before the next chain presents, so a copy is shown in the
    /// meantime.
    void keep_copy()
    {
        if (!copy_ && size_.fits_in(largest_copy))
            read(false, [this](const Image &pixels) { copy_ = pixels.clone(); });
    }

    wl_shm_buffer *shm_;
    Size size_;
    uint32_t format_;
    bool alpha_;
    mutable Image copy_;
};

/// Throws an Error unless rows of `stride` bytes hold an image of a size within the limit.
void check_buffer_layout(Size size, int64_t pixel_bytes, int64_t stride, uint64_t offset)
{
    check_side_limit(size.width, size.height);
    if (size.empty() || stride < size.width * pixel_bytes || stride % 4 || offset % 4 ||
        stride * size.height > INT32_MAX)
        throw Error("a buffer's stride and offset do not fit the pixels of its size");
}

} // namespace

ClientBuffer::~ClientBuffer()
{
    for (const Callback &callback : on_release_)
        guarded(callback);
    if (resource())
        wl_buffer_send_release(resource());
}

std::shared_ptr<ClientBuffer> ClientBuffer::from(wl_resource *resource)
{
    if (auto buffer = gpu_buffer(resource))
        return buffer;
    wl_shm_buffer *shm = wl_shm_buffer_get(resource);
    if (!shm)
        throw Error("the buffer is of an unknown kind");
    const Size size{wl_shm_buffer_get_width(shm), wl_shm_buffer_get_height(shm)};
    const uint32_t format = wl_shm_buffer_get_format(shm);
    check_buffer_layout(size, bytes_per_pixel(format), wl_shm_buffer_get_stride(shm),
                        reinterpret_cast<uintptr_t>(wl_shm_buffer_get_data(shm)));
    if (contains(deep_formats, format) && !size.fits_in(largest_copy))
        throw Error("a buffer of more than 8 bits a channel is past the limit of 8192 pixels a side");
    return std::make_shared<ShmBuffer>(resource, shm);
}

} // namespace winekms
