// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/gamma.hpp"
#include "base/owned.hpp"
#include "render/region.hpp"

namespace winekms {

/// 32-bit pixels: XRGB, or premultiplied ARGB.
class Image {
public:
    Image() = default;
    /// Black, or transparent, in memory of its own.
    static Image blank(Size size, bool alpha = false);
    /// Wraps memory that must outlive the image.
    static Image over(void *pixels, Size size, int stride, bool alpha = false);
    /// Maps a file that is large enough for `size`, without padding. The mapping lasts as long as the image.
    static std::shared_ptr<const Image> in_file(int fd, Size size, size_t offset = 0);
    Image clone() const;
    /// Shares this image's pixels, with no transform. The pixels must outlive the alias.
    Image alias(bool alpha) const { return over(row(0), size(), stride(), alpha); }

    explicit operator bool() const { return image_ != nullptr; }
    pixman_image_t *get() const { return image_.get(); }
    Size size() const;
    bool has_alpha() const { return pixman_image_get_format(get()) == PIXMAN_a8r8g8b8; }
    int stride() const { return pixman_image_get_stride(get()); }
    uint32_t *row(int y) const { return pixman_image_get_data(get()) + ptrdiff_t{y} * stride() / 4; }

    // `where` is in this image's pixels, and `origin` is where the source's corner lies among them.
    void clear(const Region &where) const;
    void copy(const Image &source, Point origin, const Region &where) const;
    /// Like copy(), but ignores the source's transform, and copies each pixel's fourth byte unchanged.
    void copy_plain(const Image &source, Point origin, const Region &where) const;
    void blend(const Image &source, Point origin, const Region &where, uint8_t opacity = 255) const;
    /// From pixels of any format, which begin at the corner of `where`.
    void convert(pixman_format_code_t format, const void *pixels, int stride, const Rect &where) const;
    void apply_gamma(const GammaRamp &ramp, const Region &where) const;

private:
    void composite(pixman_op_t op, const Image &source, pixman_image_t *mask, Point origin,
                   const Region &where) const;

    Owned<pixman_image_t, pixman_image_unref> image_;
};

} // namespace winekms
