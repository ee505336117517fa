#pragma once

#include "base/geometry.hpp"

#include <filesystem>

namespace winekms {

/// Saves XRGB pixels without padding. The file is touched only once the picture is encoded.
void write_png(const std::filesystem::path &file, const uint32_t *pixels, Size size);

} // namespace winekms
