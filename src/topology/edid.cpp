#include "topology/edid.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <array>
#include <fmt/core.h>
#include <numeric>
#include <span>

namespace winekms {
namespace {

constexpr size_t block_size = 128;
constexpr size_t extension_count_offset = 126;
constexpr std::array<uint8_t, 8> header{0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00};

bool has_header(const Bytes &edid)
{
    return edid.size() >= header.size() && std::equal(header.begin(), header.end(), edid.begin());
}

uint8_t block_sum(const Bytes &edid, size_t offset)
{
    return std::accumulate(&edid[offset], &edid[offset] + block_size, 0);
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

/// The bytes of a line that holds only hex, or nothing.
std::optional<Bytes> hex_line(std::string_view line)
{
    Bytes bytes;
    for (std::string_view word : split(line, " \t,")) {
        if (word.starts_with("0x"))
            word.remove_prefix(2);
        if (word.size() % 2)
            return std::nullopt;
        for (const char *pair = word.data(); pair < word.data() + word.size(); pair += 2) {
            if (std::from_chars(pair, pair + 2, bytes.emplace_back(), 16).ptr != pair + 2)
                return std::nullopt;
        }
    }
    return bytes;
}

/// The first run of hex lines that starts with an EDID's header.
Bytes first_hex_edid(std::string_view text)
{
    Bytes run;
    for (const std::string_view line : split(text, "\n")) {
        const auto bytes = hex_line(line);
        if (!bytes && has_header(run))
            break;
        if (!bytes || (run.size() >= header.size() && !has_header(run)))
            run.clear();
        if (bytes)
            run.insert(run.end(), bytes->begin(), bytes->end());
    }
    return run;
}

} // namespace

// libdisplay-info refuses a whole EDID for faults that the kernel lets pass, and such a monitor must
// still have its name.
std::optional<EdidIdentity> identify_edid(const Bytes &edid)
{
    if (edid.size() < block_size || !has_header(edid))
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
    if (!has_header(edid))
        throw InputError("not an EDID: the header is missing");
    if (edid.size() < block_size)
        throw InputError(
            fmt::format("the EDID ends after {} of its first {} bytes", edid.size(), block_size));
    if (block_sum(edid, 0))
        throw InputError("the EDID's base block has a wrong checksum");

    const auto base_block = [&](uint8_t extensions) {
        Bytes base{edid.begin(), edid.begin() + block_size};
        base[extension_count_offset] = extensions;
        base.back() -= block_sum(base, 0);
        return base;
    };
    // The declared count is not trusted: HDMI 2.1 monitors declare one extension and hold more.
    std::vector<Bytes> parts{base_block(0)};
    for (size_t offset = block_size; offset + block_size <= edid.size(); offset += block_size) {
        if (block_sum(edid, offset) == 0) {
            Bytes &part = parts.emplace_back(base_block(1));
            part.insert(part.end(), &edid[offset], &edid[offset] + block_size);
        }
    }
    return parts;
}

void check_edid_limit(const Bytes &edid)
{
    if (edid.size() > limits::edid_bytes)
        throw InputError(
            fmt::format("the EDID is larger than the limit of {} KiB", limits::edid_bytes >> 10));
}

Bytes decode_edid_file(std::string_view contents)
{
    Bytes edid{contents.begin(), contents.end()};
    if (!has_header(edid))
        edid = first_hex_edid(decode_text(contents));
    if (!has_header(edid))
        throw InputError(contents.empty() ? "the file is empty" : "not an EDID, in binary or in hex");
    check_edid_limit(edid);
    return edid;
}

} // namespace winekms
