// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/geometry.hpp"

#include <filesystem>
#include <functional>

namespace winekms {

// Pixels are XRGB without padding.

std::string encode_png(const uint32_t *pixels, Size size);
void write_png(const std::filesystem::path &file, const uint32_t *pixels, Size size);

/// `room` gives the memory for a picture of that size, or throws. What is transparent becomes white.
void decode_png(std::string_view bytes, const std::function<uint32_t *(Size)> &room);

} // namespace winekms
