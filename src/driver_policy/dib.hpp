// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// CF_DIB, and the BMP file, which is a DIB behind a header. Each call throws an InputError for a broken
// picture.

#include "base/geometry.hpp"

#include <string>
#include <vector>

namespace winekms {

/// XRGB, from the top down.
struct Bitmap {
    Size size;
    std::vector<uint32_t> values;
};

std::string bmp_of_dib(std::string_view dib);
std::string dib_in_bmp(std::string_view bmp);

/// In 24 bits a pixel, which every program reads.
std::string dib_of(const Bitmap &pixels);
Bitmap pixels_in_dib(std::string_view dib);

/// Throws an InputError for a picture whose pixels are past the clipboard's limit.
void check_picture_limit(int64_t width, int64_t height);

} // namespace winekms
