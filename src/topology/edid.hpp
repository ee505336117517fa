// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

#include <array>
#include <span>

namespace winekms {

constexpr size_t edid_block_size = 128;
constexpr std::array<uint8_t, 8> edid_header{0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00};

bool has_edid_header(std::span<const uint8_t> bytes);

/// What an EDID says of its monitor. The strings are printable, and empty where it has none.
struct EdidIdentity {
    std::string pnp_id; ///< DELA0BA
    std::string name;
    std::string serial;
    Size size_mm;
};

/// Reads the base block alone. It tolerates every fault but a wrong header, for which it returns nothing.
std::optional<EdidIdentity> identify_edid(const Bytes &edid);

/// What an EDID says of its monitor's colours. Each number is 0 where it says nothing.
struct EdidColor {
    /// CIE 1931 x and y of red, green, blue and the white point.
    std::array<std::array<float, 2>, 4> chromaticities{};
    float min_luminance = 0; ///< cd/m²
    float max_luminance = 0;
    float max_full_frame_luminance = 0;

    bool operator==(const EdidColor &) const = default;
};

/// Tolerates a damaged EDID, and no EDID.
EdidColor edid_color(const Bytes &edid);

/// Every timing in the base block and the intact extensions, the preferred one first.
std::vector<Mode> edid_modes(const Bytes &edid);

/// Well-formed EDIDs to parse one by one, so that a damaged extension loses only itself: the base block
/// alone, then the base block with each extension whose checksum holds.
/// Throws an InputError if the base block is damaged.
std::vector<Bytes> split_edid(const Bytes &edid);

/// Takes a part from split_edid() that has an extension. False where that extension is of a kind that holds
/// timings, but edid_modes() cannot parse it.
bool can_read_extension(const Bytes &part);

/// The EDID's size in bytes, as its first blocks declare it.
size_t edid_declared_size(const Bytes &edid);

/// Whether an extension block may begin with this byte.
bool is_edid_extension_tag(uint8_t byte);

struct EdidFault {
    size_t block; ///< the base block is 0
    std::string cause;
};

/// The extensions that edid_modes() gets nothing from. The base block must be sound.
std::vector<EdidFault> edid_faults(const Bytes &edid);

/// Throws an InputError past the limit on an EDID's size.
void check_edid_limit(const Bytes &edid);

} // namespace winekms
