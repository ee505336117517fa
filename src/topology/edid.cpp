// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/edid.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"

#include <array>
#include <fmt/format.h>
#include <numeric>
#include <span>

namespace winekms {
namespace {

constexpr size_t extension_count_offset = 126;

uint8_t block_sum(const Bytes &edid, size_t offset)
{
    return std::accumulate(&edid[offset], &edid[offset] + edid_block_size, 0);
}

/// The text of the first display descriptor with this tag, up to its first unprintable byte.
std::string descriptor_text(const Bytes &edid, uint8_t tag)
{
    for (size_t offset = 54; offset < extension_count_offset; offset += 18) {
        const std::span descriptor{&edid[offset], 18};
        if (descriptor[0] || descriptor[1] || descriptor[3] != tag)
            continue;
        const auto text = descriptor.subspan(5);
        const auto end = std::ranges::find_if(text, [](uint8_t c) { return c < 0x20 || c > 0x7e; });
        return std::string{trim(std::string{text.begin(), end})};
    }
    return {};
}

/// The base block and one extension, as a well-formed EDID; or the base block alone for block 0.
Bytes with_block(const Bytes &edid, size_t block)
{
    Bytes part{edid.begin(), edid.begin() + edid_block_size};
    part[extension_count_offset] = block ? 1 : 0;
    part.back() -= block_sum(part, 0);
    if (block)
        part.insert(part.end(), &edid[block * edid_block_size],
                    &edid[block * edid_block_size] + edid_block_size);
    return part;
}

} // namespace

bool has_edid_header(std::span<const uint8_t> bytes)
{
    return bytes.size() >= edid_header.size() &&
           std::ranges::equal(bytes.first(edid_header.size()), edid_header);
}

// libdisplay-info refuses a whole EDID for faults that the kernel lets pass, and such a monitor must
// still have its name.
std::optional<EdidIdentity> identify_edid(const Bytes &edid)
{
    if (edid.size() < edid_block_size || !has_edid_header(edid))
        return std::nullopt;

    const unsigned vendor = edid[8] << 8 | edid[9];
    const auto letter = [&](int shift) { return static_cast<char>('@' + (vendor >> shift & 31)); };
    EdidIdentity identity{
        .pnp_id = fmt::format("{}{}{}{:04X}", letter(10), letter(5), letter(0), edid[10] | edid[11] << 8),
        .name = descriptor_text(edid, 0xfc),
        .serial = descriptor_text(edid, 0xff),
        // With one of the two at zero, the other is an aspect ratio.
        .size_mm = edid[21] && edid[22] ? Size{edid[21] * 10, edid[22] * 10} : Size{},
    };
    const uint32_t number = edid[12] | edid[13] << 8 | edid[14] << 16 | uint32_t{edid[15]} << 24;
    if (identity.serial.empty() && number)
        identity.serial = std::to_string(number);
    return identity;
}

std::vector<Bytes> split_edid(const Bytes &edid)
{
    if (!has_edid_header(edid))
        throw InputError("not an EDID: the header is missing");
    if (edid.size() < edid_block_size)
        throw InputError(
            fmt::format("the EDID ends after {} of its first {} bytes", edid.size(), edid_block_size));
    if (block_sum(edid, 0))
        throw InputError("the EDID's base block has a wrong checksum");

    // The declared count is not trusted: HDMI 2.1 monitors declare one extension and hold more.
    std::vector<Bytes> parts;
    for (size_t block = 0; block < edid.size() / edid_block_size; block++) {
        if (block_sum(edid, block * edid_block_size) == 0)
            parts.push_back(with_block(edid, block));
    }
    return parts;
}

size_t edid_declared_size(const Bytes &edid)
{
    if (edid.size() < edid_block_size)
        return edid_block_size;
    // HDMI 2.1 puts the true count into a data block at the very start of the first CTA extension.
    const std::span extension = std::span{edid}.subspan(edid_block_size);
    const bool is_overridden =
        extension.size() > 6 && extension[0] == 0x02 && extension[4] >> 5 == 7 && extension[5] == 0x78;
    return (1 + (is_overridden ? extension[6] : edid[extension_count_offset])) * edid_block_size;
}

bool is_edid_extension_tag(uint8_t byte)
{
    constexpr std::array<uint8_t, 12> tags{0x02, 0x10, 0x20, 0x40, 0x50, 0x60,
                                           0x70, 0xa7, 0xaf, 0xbf, 0xf0, 0xff};
    return contains(tags, byte);
}

std::vector<EdidFault> edid_faults(const Bytes &edid)
{
    std::vector<EdidFault> faults;
    const size_t declared = edid_declared_size(edid);
    for (size_t block = 1; block * edid_block_size < std::max(declared, edid.size()); block++) {
        const size_t offset = block * edid_block_size;
        const auto add = [&](const std::string &cause) {
            faults.push_back(
                {block, fmt::format("block {} of the EDID {}, so its modes are left out", block, cause)});
        };
        if (offset >= edid.size()) {
            const size_t last = declared / edid_block_size - 1;
            add(last > block ? fmt::format("is missing, as are all up to block {}", last) : "is missing");
            break;
        }
        const auto bytes = std::span{edid}.subspan(offset, std::min(edid_block_size, edid.size() - offset));
        const bool is_uniform = std::ranges::equal(bytes.subspan(1), bytes.first(bytes.size() - 1));
        if (is_uniform && offset >= declared)
            continue; // the rest of a chip that is larger than its EDID
        if (bytes.size() < edid_block_size)
            add(fmt::format("has only {} of its {} bytes", bytes.size(), edid_block_size));
        else if (block_sum(edid, offset))
            add("has a wrong checksum");
        else if (is_uniform)
            add("is blank");
        else if (!can_read_extension(with_block(edid, block)))
            add("is malformed");
    }
    return faults;
}

void check_edid_limit(const Bytes &edid)
{
    if (edid.size() > limits::edid_bytes)
        throw InputError(
            fmt::format("the EDID is larger than the limit of {} KiB", limits::edid_bytes >> 10));
}

} // namespace winekms
