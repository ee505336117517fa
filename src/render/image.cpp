// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/image.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/row_copier.hpp"

namespace winekms {

Image Image::blank(Size size, bool alpha)
{
    return over(nullptr, size, 0, alpha);
}

Image Image::over(void *pixels, Size size, int stride, bool alpha)
{
    Image image;
    image.image_.reset(pixman_image_create_bits(alpha ? PIXMAN_a8r8g8b8 : PIXMAN_x8r8g8b8, size.width,
                                                size.height, static_cast<uint32_t *>(pixels), stride));
    if (!image)
        throw Error("no memory for a picture of " + std::to_string(size.width) + "x" +
                    std::to_string(size.height));
    return image;
}

std::shared_ptr<const Image> Image::in_file(int fd, Size size, size_t offset)
{
    const auto both = std::make_shared<std::pair<Mapping, Image>>();
    both->first = Mapping::of(fd, offset + size.area() * 4, Mapping::Access::write);
    both->second = over(both->first.data<std::byte>() + offset, size, size.width * 4);
    return {both, &both->second};
}

Image Image::clone() const
{
    Image twin = blank(size(), has_alpha());
    twin.copy(*this, {}, Rect::of(size()));
    return twin;
}

Size Image::size() const
{
    return image_ ? Size{pixman_image_get_width(get()), pixman_image_get_height(get())} : Size{};
}

void Image::clear(const Region &where) const
{
    const pixman_color_t nothing{};
    const Region inside = where & Rect::of(size());
    pixman_image_fill_boxes(PIXMAN_OP_SRC, get(), &nothing, static_cast<int>(inside.boxes().size()),
                            inside.boxes().data());
}

void Image::composite(pixman_op_t op, const Image &source, pixman_image_t *mask, Point origin,
                      const Region &where) const
{
    for (const pixman_box32_t &box : where.boxes())
        pixman_image_composite32(op, source.get(), mask, get(), box.x1 - origin.x, box.y1 - origin.y, 0, 0,
                                 box.x1, box.y1, box.x2 - box.x1, box.y2 - box.y1);
}

void Image::copy(const Image &source, Point origin, const Region &where) const
{
    composite(PIXMAN_OP_SRC, source, nullptr, origin, where);
}

void Image::copy_plain(const Image &source, Point origin, const Region &where) const
{
    const Region inside = where & Rect::of(size()) & Rect::at(origin, source.size());
    for (const pixman_box32_t &box : inside.boxes()) {
        const RowCopier copier{Region::rect_of(box).size()};
        for (int y = box.y1; y < box.y2; y++)
            copier.copy(source.row(y - origin.y) + (box.x1 - origin.x), row(y) + box.x1);
    }
}

void Image::blend(const Image &source, Point origin, const Region &where, uint8_t opacity) const
{
    const pixman_color_t level{.alpha = static_cast<uint16_t>(opacity * 0x101)};
    const Owned<pixman_image_t, pixman_image_unref> mask{
        opacity < 255 ? pixman_image_create_solid_fill(&level) : nullptr};
    composite(PIXMAN_OP_OVER, source, mask.get(), origin, where);
}

void Image::convert(pixman_format_code_t format, const void *pixels, int stride, const Rect &where) const
{
    Image source;
    source.image_.reset(pixman_image_create_bits(
        format, where.width, where.height, static_cast<uint32_t *>(const_cast<void *>(pixels)), stride));
    if (!source)
        throw Error("the rows of a picture are not whole 32-bit words");
    copy(source, where.origin(), where);
}

void Image::apply_gamma(const GammaRamp &ramp, const Region &where) const
{
    for (const pixman_box32_t &box : where.boxes()) {
        for (int y = box.y1; y < box.y2; y++) {
            for (uint32_t &pixel : std::span{row(y) + box.x1, row(y) + box.x2})
                pixel = (ramp[0][pixel >> 16 & 0xff] & 0xff00) << 8 | (ramp[1][pixel >> 8 & 0xff] & 0xff00) |
                        ramp[2][pixel & 0xff] >> 8;
        }
    }
}

} // namespace winekms
