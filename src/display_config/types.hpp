// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The structures of Win32's DisplayConfig functions, with their layouts, which are the same in 32 and 64
// bits.

#include "topology/mode.hpp"

#include <array>

namespace winekms::display_config {

/// Win32's error codes.
enum Result : int32_t {
    success = 0,
    general_failure = 31,
    not_supported = 50,
    invalid_parameter = 87,
    insufficient_buffer = 122,
    bad_configuration = 1610,
};

/// SDC_TOPOLOGY_INTERNAL and the rest.
enum Arrangement : uint32_t { internal = 1, clone = 2, extend = 4, external = 8 };

enum class Fit : uint32_t { identity = 1, centered, stretched, aspect, custom, preferred = 128 };
enum class ScanOrder : uint32_t { unspecified, progressive, upper_field_first, lower_field_first };

struct Luid {
    uint32_t low = 0;
    int32_t high = 0;

    bool operator==(const Luid &) const = default;
};

/// For a caller that knows of virtual modes, an index has the mode's in its upper half. The lower half has a
/// source's clone group, or the index of a target's desktop image. Either half may be all ones, for none.
constexpr uint32_t no_index = 0xffffffff;
constexpr uint32_t no_half_index = 0xffff;

struct Path {
    static constexpr uint32_t active = 0x1;
    static constexpr uint32_t has_virtual_mode = 0x8;

    struct Source {
        Luid adapter;
        uint32_t id = 0;
        uint32_t index = no_index;
        uint32_t is_in_use = 0;
    } source;
    struct Target {
        Luid adapter;
        uint32_t id = 0;
        uint32_t index = no_index;
        uint32_t technology = 0;
        uint32_t rotation = 1; ///< quarter turns, from 1
        Fit fit = Fit::preferred;
        Ratio rate;
        ScanOrder scan_order{};
        uint32_t is_available = 0;
        uint32_t is_in_use = 0;
    } target;
    uint32_t flags = 0;
};

struct Signal {
    alignas(8) uint64_t pixel_rate = 0;
    Ratio line_rate;
    Ratio rate;
    Size active;
    Size total;
    uint32_t standard = 0;
    ScanOrder scan_order{};
};

struct SourceMode {
    Size size; ///< before rotation
    uint32_t bytes_per_pixel = 0;
    Point position;
};

struct DesktopImage {
    Size source_size;
    std::array<int32_t, 4> region; ///< left, top, right and bottom
    std::array<int32_t, 4> clip;
};

struct ModeInfo {
    enum class Kind : uint32_t { source = 1, target, desktop_image };

    Kind kind{};
    uint32_t id = 0;
    Luid adapter;
    union {
        Signal signal{};
        SourceMode source;
        DesktopImage image;
    };
};

/// How each request of DisplayConfigGetDeviceInfo and DisplayConfigSetDeviceInfo begins.
struct Header {
    uint32_t kind;
    uint32_t size;
    Luid adapter;
    uint32_t id;
};

static_assert(sizeof(Path) == 72 && sizeof(ModeInfo) == 64 && sizeof(Header) == 20);

} // namespace winekms::display_config
