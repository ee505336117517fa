// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/dib.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"

#include <array>
#include <bit>

namespace winekms {
namespace {

constexpr size_t file_header_size = 14;
constexpr size_t info_header_size = 40;
constexpr uint32_t uncompressed = 0;
constexpr uint32_t bit_fields = 3;

[[noreturn]] void refuse_bitmap()
{
    throw InputError("the bitmap is broken or cut off");
}

uint32_t number_at(std::string_view bytes, size_t at, size_t size = 4)
{
    if (at > bytes.size() || size > bytes.size() - at)
        refuse_bitmap();
    uint32_t value = 0;
    std::copy_n(&bytes[at], size, reinterpret_cast<char *>(&value));
    return value;
}

std::string little_endian(std::initializer_list<size_t> values)
{
    std::string bytes;
    for (const size_t value : values)
        bytes.append(reinterpret_cast<const char *>(&value), 4);
    return bytes;
}

size_t stride_of(size_t width, size_t bits)
{
    return (width * bits + 31) / 32 * 4;
}

struct DibLayout {
    Size size;
    bool is_top_down;
    uint32_t bits;
    uint32_t compression;
    size_t colors_at;
    size_t pixels_at;
    size_t pixel_bytes;

    explicit DibLayout(std::string_view dib) : bits(number_at(dib, 14, 2)), compression(number_at(dib, 16))
    {
        const size_t header = number_at(dib, 0);
        const int64_t width = static_cast<int32_t>(number_at(dib, 4));
        const int64_t height = static_cast<int32_t>(number_at(dib, 8));
        const size_t colors = number_at(dib, 32) ? number_at(dib, 32) : bits <= 8 ? 1U << bits : 0;
        if (header < info_header_size || header > 124 || width <= 0 || height == 0 || colors > 256 ||
            (bits != 24 && (!std::has_single_bit(bits) || bits > 32)))
            refuse_bitmap();
        check_picture_limit(width, std::abs(height));
        size = {static_cast<int32_t>(width), static_cast<int32_t>(std::abs(height))};
        is_top_down = height < 0;
        colors_at = header + (header == info_header_size && compression == bit_fields ? 12 : 0);
        pixels_at = colors_at + 4 * colors;
        pixel_bytes = is_plain() ? stride_of(size.width, bits) * size.height : number_at(dib, 20);
    }

    bool is_plain() const { return compression == uncompressed || compression == bit_fields; }
    std::string_view pixels_from(std::string_view bytes, size_t at) const
    {
        if (at > bytes.size() || pixel_bytes > bytes.size() - at)
            refuse_bitmap();
        return bytes.substr(at, pixel_bytes);
    }
};

uint32_t channel_of(uint32_t pixel, uint32_t mask)
{
    return mask ? (uint64_t{pixel & mask} * 255 + mask / 2) / mask : 0;
}

} // namespace

void check_picture_limit(int64_t width, int64_t height)
{
    if (width > INT32_MAX / 4 || height > INT32_MAX / 4 ||
        width * height * 4 > int64_t{limits::clipboard_bytes})
        throw InputError("a picture of " + std::to_string(width) + "x" + std::to_string(height) +
                         " is past the clipboard's limit of 64 MiB");
}

std::string bmp_of_dib(std::string_view dib)
{
    const DibLayout layout{dib};
    dib = dib.substr(0, layout.pixels_at + layout.pixels_from(dib, layout.pixels_at).size());
    return ("BM" + little_endian({file_header_size + dib.size(), 0, file_header_size + layout.pixels_at}))
        .append(dib);
}

std::string dib_in_bmp(std::string_view bmp)
{
    if (!bmp.starts_with("BM") || bmp.size() < file_header_size)
        throw InputError("that is no BMP file");
    const DibLayout layout{bmp.substr(file_header_size)};
    const size_t pixels_at = number_at(bmp, 10); // there may be a gap before the pixels
    if (pixels_at < file_header_size + layout.pixels_at)
        refuse_bitmap();
    return std::string{bmp.substr(file_header_size, layout.pixels_at)}.append(
        layout.pixels_from(bmp, pixels_at));
}

std::string dib_of(const Bitmap &pixels)
{
    const size_t width = pixels.size.width;
    const size_t height = pixels.size.height;
    const size_t stride = stride_of(width, 24);
    constexpr size_t one_plane_of_24_bits = 24 << 16 | 1;
    std::string dib = little_endian(
        {info_header_size, width, height, one_plane_of_24_bits, uncompressed, stride * height, 0, 0, 0, 0});
    dib.resize(info_header_size + stride * height);
    for (size_t y = 0; y < height; y++) {
        for (size_t x = 0; x < width; x++)
            std::copy_n(reinterpret_cast<const char *>(&pixels.values[y * width + x]), 3,
                        &dib[info_header_size + (height - 1 - y) * stride + 3 * x]);
    }
    return dib;
}

Bitmap pixels_in_dib(std::string_view dib)
{
    const DibLayout layout{dib};
    if (!layout.is_plain())
        throw InputError("a compressed bitmap can be had only as bmp");
    std::array<uint32_t, 3> masks =
        layout.bits == 16 ? std::array{0x7c00U, 0x3e0U, 0x1fU} : std::array{0xff0000U, 0xff00U, 0xffU};
    for (size_t i = 0; layout.compression == bit_fields && i < masks.size(); i++)
        masks[i] = number_at(dib, info_header_size + 4 * i);
    const bool is_xrgb = masks == std::array{0xff0000U, 0xff00U, 0xffU};

    const std::string_view rows = layout.pixels_from(dib, layout.pixels_at);
    const size_t stride = stride_of(layout.size.width, layout.bits);
    const auto color_at = [&](size_t row, size_t x) -> uint32_t {
        const size_t bit = x * layout.bits;
        const uint32_t value = number_at(rows, row * stride + bit / 8, (layout.bits + 7) / 8);
        if (layout.bits > 8)
            return is_xrgb ? value
                           : channel_of(value, masks[0]) << 16 | channel_of(value, masks[1]) << 8 |
                                 channel_of(value, masks[2]);
        const size_t entry =
            layout.colors_at + size_t{4} * (value >> (8 - layout.bits - bit % 8) & ((1U << layout.bits) - 1));
        return entry < layout.pixels_at ? number_at(dib, entry) : 0;
    };
    Bitmap pixels{layout.size};
    pixels.values.reserve(layout.size.area());
    for (int y = 0; y < layout.size.height; y++) {
        for (int x = 0; x < layout.size.width; x++)
            pixels.values.push_back(color_at(layout.is_top_down ? y : layout.size.height - 1 - y, x) &
                                    0xffffff);
    }
    return pixels;
}

} // namespace winekms
