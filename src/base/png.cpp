// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/png.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/owned.hpp"

#include <png.h>
#include <span>
#include <vector>

namespace winekms {

std::string encode_png(const uint32_t *pixels, Size size)
{
    std::vector<uint8_t> rgb(size.area() * 3);
    auto out = rgb.begin();
    for (const uint32_t pixel : std::span{pixels, static_cast<size_t>(size.area())}) {
        for (const int shift : {16, 8, 0})
            *out++ = pixel >> shift;
    }

    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<png_uint_32>(size.width),
                    .height = static_cast<png_uint_32>(size.height),
                    .format = PNG_FORMAT_RGB,
                    .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string encoded(length, '\0');
    if (!png_image_write_to_memory(&image, encoded.data(), &length, 0, rgb.data(), 0, nullptr))
        throw Error(std::string{"cannot encode the picture: "} + image.message);
    encoded.resize(length);
    return encoded;
}

void write_png(const std::filesystem::path &file, const uint32_t *pixels, Size size)
{
    replace_file(file, encode_png(pixels, size));
}

void decode_png(std::string_view bytes, const std::function<uint32_t *(Size)> &room)
{
    png_image image{.version = PNG_IMAGE_VERSION};
    const Owned<png_image, png_image_free> reading{&image};
    const auto check = [&](int succeeded) {
        if (!succeeded)
            throw InputError(std::string{"the PNG file is broken: "} + image.message);
    };
    check(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
    const Size size{static_cast<int32_t>(image.width), static_cast<int32_t>(image.height)};
    const std::span pixels{room(size), static_cast<size_t>(size.area())};
    image.format = PNG_FORMAT_BGRA;
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    check(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));
    for (uint32_t &pixel : pixels) {
        const uint32_t alpha = pixel >> 24;
        const auto on_white = [&](int shift) {
            return ((pixel >> shift & 0xff) * alpha / 255 + 255 - alpha) << shift;
        };
        pixel = on_white(16) | on_white(8) | on_white(0);
    }
}

} // namespace winekms
