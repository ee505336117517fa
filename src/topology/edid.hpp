#pragma once

#include "topology/topology.hpp"

namespace winekms {

/// What an EDID says of its monitor. The strings are printable, and empty where it has none.
struct EdidIdentity {
    std::string pnp_id; ///< DELA0BA
    std::string name;
    std::string serial;
    Size size_mm;
};

/// Reads the base block alone, and forgives all but a wrong header, for which it gives nothing.
std::optional<EdidIdentity> identify_edid(const Bytes &edid);

/// Every timing in the base block and the intact extensions, the preferred one first.
std::vector<Mode> edid_modes(const Bytes &edid);

/// Well-formed EDIDs to parse one by one, so that a damaged extension loses only itself: the base block
/// alone, then the base block with each extension whose checksum holds.
/// Throws an InputError if the base block is damaged.
std::vector<Bytes> split_edid(const Bytes &edid);

/// A file's EDID: binary, or hex as edid-decode and `xrandr --verbose` print it.
Bytes decode_edid_file(std::string_view contents);

/// Throws an InputError past the limit on an EDID's size.
void check_edid_limit(const Bytes &edid);

} // namespace winekms
