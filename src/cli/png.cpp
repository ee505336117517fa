#include "cli/png.hpp"

#include "base/error.hpp"
#include "base/owned.hpp"

#include <png.h>
#include <span>
#include <vector>

namespace winekms {

void write_png(const std::filesystem::path &file, const uint32_t *pixels, Size size)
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
    std::vector<char> encoded(length);
    if (!png_image_write_to_memory(&image, encoded.data(), &length, 0, rgb.data(), 0, nullptr))
        throw Error(std::string{"cannot encode the picture: "} + image.message);

    const Owned<std::FILE, std::fclose> stream{std::fopen(file.c_str(), "wbe")};
    if (!stream || std::fwrite(encoded.data(), 1, length, stream.get()) != length ||
        std::fflush(stream.get()) != 0)
        throw_errno("cannot write " + file.string());
}

} // namespace winekms
