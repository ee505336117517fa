// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/cache.hpp"
#include "base/fd.hpp"
#include "base/geometry.hpp"

#include <drm_fourcc.h>
#include <set>
#include <string>

namespace winekms {

/// How a buffer's pixels are laid out. DRM_FORMAT_MOD_INVALID is the implicit modifier: a layout that only
/// the GPU that made the buffer knows, and that may or may not be linear.
struct Format {
    uint32_t fourcc = 0;
    uint64_t modifier = DRM_FORMAT_MOD_INVALID;

    auto operator<=>(const Format &) const = default;
    bool is_linear() const { return modifier == DRM_FORMAT_MOD_LINEAR; }
    bool is_implicit() const { return modifier == DRM_FORMAT_MOD_INVALID; }
    /// The same layout, with any alpha as padding.
    Format opaque() const;
    bool has_alpha() const { return opaque() != *this; }
    /// Whether it is one of Intel's compressed layouts, which a plane can neither tear nor turn sideways.
    bool hinders_planes() const;
    /// Such as "XR24 (linear)".
    std::string name() const;
};

using Formats = std::set<Format>;

/// A buffer in GPU memory, as linux-dmabuf describes it.
struct Dmabuf : Cacheable {
    struct Plane {
        Fd fd;
        uint32_t offset = 0;
        uint32_t stride = 0;
    };
    static constexpr size_t most_planes = 4;

    Size size;
    Format format;
    std::vector<Plane> planes;
    std::string fault;           ///< why the buffer is unusable; empty if it is valid
    std::shared_ptr<void> owner; ///< the allocation, where it is the server's own

    /// Warns, once for each cause, that the buffer shows as `unusable_color`.
    void report_unusable(const std::string &cause) const;
};

/// Magenta, as XRGB: the picture of a buffer that cannot be used.
constexpr uint32_t unusable_color = 0xffff00ff;

} // namespace winekms
