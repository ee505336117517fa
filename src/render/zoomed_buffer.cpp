#include "render/zoomed_buffer.hpp"

#include "base/limits.hpp"

namespace winekms {

// Rounded up, so that it fills its window however that window's edges were rounded.
Size ZoomedBuffer::size() const
{
    const auto side = [&](int32_t length) {
        return std::min(static_cast<int32_t>(std::ceil(zoom_.exact(length))), limits::side);
    };
    return {side(source_->size().width), side(source_->size().height)};
}

void ZoomedBuffer::read(bool ignore_alpha, const std::function<void(const Image &)> &use) const
{
    source_->read(ignore_alpha, [&](const Image &pixels) {
        const Image zoomed = Image::over(pixels.row(0), pixels.size(), pixels.stride(), pixels.has_alpha());
        const pixman_fixed_t step = pixman_double_to_fixed(1 / zoom_.exact(1));
        pixman_transform_t transform;
        pixman_transform_init_scale(&transform, step, step);
        pixman_image_set_transform(zoomed.get(), &transform);
        pixman_image_set_filter(
            zoomed.get(), zoom_.to_dpi % zoom_.from_dpi ? PIXMAN_FILTER_BILINEAR : PIXMAN_FILTER_NEAREST,
            nullptr, 0);
        pixman_image_set_repeat(zoomed.get(), PIXMAN_REPEAT_PAD);
        use(zoomed);
    });
}

} // namespace winekms
