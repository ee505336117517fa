// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/image.hpp"

#include <array>
#include <drm_fourcc.h>

namespace winekms {

/// Formats of more than 8 bits a channel. Mesa's software drivers draw in them only if the server takes them.
constexpr std::array<uint32_t, 4> deep_formats{DRM_FORMAT_XRGB2101010, DRM_FORMAT_ARGB2101010,
                                               DRM_FORMAT_XBGR16161616F, DRM_FORMAT_ABGR16161616F};

/// 4 for every format except the half-float formats.
int bytes_per_pixel(uint32_t format);

/// Converts the pixels to XRGB8888.
Image from_deep_format(uint32_t format, const void *pixels, Size size, int stride);

} // namespace winekms
