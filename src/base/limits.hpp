// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstddef>

/// Input beyond these limits is refused. Real hardware is not: only the part beyond the limit is left out.
namespace winekms::limits {

constexpr size_t displays = 64;
constexpr size_t objects = 256; ///< connectors, encoders or CRTCs of one GPU
constexpr int side = 16384;     ///< pixels, for a mode or a window
constexpr int coordinate = 1 << 20;
constexpr int cursor_side = 512;
constexpr size_t cursor_frames = 256;
constexpr size_t connector_modes = 1024;
constexpr size_t edid_bytes = size_t{32} << 10;
constexpr size_t topology_bytes = size_t{16} << 20;
constexpr int topology_depth = 64;
constexpr size_t config_bytes = size_t{1} << 20;
constexpr size_t clipboard_bytes = size_t{64} << 20;
constexpr size_t vnc_text_bytes = size_t{1} << 20;
constexpr int least_dpi = 96;
constexpr int most_dpi = 480;
constexpr unsigned script_devices = 8;

} // namespace winekms::limits
