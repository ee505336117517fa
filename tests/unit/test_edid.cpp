// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/lookup.hpp"
#include "machines.hpp"
#include "topology/edid.hpp"
#include "topology/edid_file.hpp"

#include <fmt/ranges.h>

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

static bool has(const Bytes &edid, Size size, int hz)
{
    return std::ranges::any_of(edid_modes(edid),
                               [&](const Mode &m) { return m.size() == size && m.hz() == hz; });
}

static Bytes with_extensions(const std::vector<Bytes> &extensions)
{
    Bytes edid = simple_edid("TV");
    edid[126] = extensions.size();
    for (Bytes block : extensions) {
        block.resize(128);
        edid.insert(edid.end(), block.begin(), block.end());
    }
    seal_edid(edid);
    return edid;
}

static Bytes cta_with_vics(uint8_t first, uint8_t second)
{
    return {0x02, 3, 7, 0, 0x42, first, second};
}

/// 2560x1440 at 144 Hz: type I counts 10 kHz, and type VII 1 kHz.
static Bytes displayid(uint8_t version)
{
    const uint32_t clock = (version == 0x20 ? 587520 : 58752) - 1;
    Bytes block{0x70, version, 23, 3, 0, static_cast<uint8_t>(version == 0x20 ? 0x22 : 0x03), 0, 20};
    for (const uint32_t byte : {clock, clock >> 8, clock >> 16, 4U})
        block.push_back(byte);
    for (const uint16_t word : {2560, 160, 48, 32, 1440, 60, 3, 5})
        block.insert(block.end(), {static_cast<uint8_t>(word - 1), static_cast<uint8_t>((word - 1) >> 8)});
    uint8_t sum = 0;
    for (size_t i = 1; i < block.size(); i++)
        sum -= block[i];
    block.push_back(sum);
    return block;
}

TEST(the_base_block_names_the_monitor)
{
    const auto identity = identify_edid(simple_edid("DELL U2415")).value();
    CHECK_TEXT(identity.name, "DELL U2415");
    CHECK_TEXT(identity.pnp_id, "DELA0BA");
    CHECK_TEXT(identity.serial, "7");
    CHECK(identity.size_mm == Size{520, 320});
    CHECK_TEXT(identify_edid(simple_edid("ok\x1b[2J")).value().name, "ok");
}

TEST(established_and_standard_timings_follow_the_preferred_one)
{
    Bytes edid = simple_edid("CRT");
    edid[35] = 0x21; // 640x480 and 800x600 at 60 Hz
    edid[38] = 0x81; // 1280x1024 at 75 Hz
    edid[39] = 0x8f;
    seal_edid(edid);
    CHECK(edid_modes(edid).front().size() == Size{1920, 1080});
    CHECK(has(edid, {640, 480}, 60) && has(edid, {800, 600}, 60) && has(edid, {1280, 1024}, 75));
}

TEST(a_vic_past_the_last_adds_nothing)
{
    CHECK(edid_modes(with_extensions({cta_with_vics(220, 253)})) == edid_modes(simple_edid("TV")));
}

TEST(cta_and_both_displayid_versions_add_modes)
{
    const Bytes television = with_extensions({cta_with_vics(4, 5)});
    CHECK(has(television, {1280, 720}, 60));
    CHECK(std::ranges::any_of(edid_modes(television),
                              [](const Mode &m) { return m.interlaced() && m.vtotal == 1125; }));
    CHECK(has(with_extensions({displayid(0x12)}), {2560, 1440}, 144));
    CHECK(has(with_extensions({displayid(0x20)}), {2560, 1440}, 144));
}

TEST(a_damaged_extension_loses_only_itself)
{
    Bytes edid = with_extensions({cta_with_vics(4, 4), {0x02, 3, 1, 0}, displayid(0x12)});
    edid[130] ^= 1;
    CHECK(!has(edid, {1280, 720}, 60) && has(edid, {2560, 1440}, 144) && has(edid, {1920, 1080}, 60));
    edid.resize(300);
    CHECK(has(edid, {1920, 1080}, 60));
}

TEST(hex_from_edid_decode_and_xrandr_equals_binary)
{
    const Bytes edid = simple_edid("HEX");
    std::string spaced = "edid-decode (hex):\n\n";
    std::string dense = "DP-1 connected\n\tCTM: 00 01\n\tEDID: \n";
    for (auto row = edid.begin(); row != edid.end(); row += 16) {
        spaced += fmt::format("{:02x}\r\n", fmt::join(row, row + 16, " "));
        dense += fmt::format("\t\t{:02X}\n", fmt::join(row, row + 16, ""));
    }
    CHECK(decode_edid_file(spaced + "\n----------------\n\nBlock 0\n 00 00\n").edids ==
          std::vector<Bytes>{edid});
    CHECK(decode_edid_file(dense + "\tBorder: 0\n" + dense).edids == std::vector{edid, edid});
}

TEST(each_block_that_gives_no_modes_is_named)
{
    Bytes edid = with_extensions(
        {cta_with_vics(4, 4), {0x02, 3, 1, 0}, displayid(0x12), cta_with_vics(5, 5), {0x02}, {0x02}});
    edid[130] ^= 1;
    edid.resize(4 * 128 + 112);
    std::string causes;
    for (const EdidFault &fault : edid_faults(edid))
        causes += fault.cause.substr(0, fault.cause.find(", so")) + "\n";
    CHECK_TEXT(causes, "block 1 of the EDID has a wrong checksum\nblock 2 of the EDID is malformed\n"
                       "block 4 of the EDID has only 112 of its 128 bytes\n"
                       "block 5 of the EDID is missing, as are all up to block 6\n");
}

TEST(the_rest_of_a_chip_is_no_fault_and_hdmi_2_1_declares_its_own_count)
{
    Bytes chip = simple_edid("CRT");
    chip.resize(256, 0xff);
    CHECK(edid_faults(chip).empty());

    Bytes television = with_extensions({{0x02, 3, 7, 0, 0xe2, 0x78, 2}, displayid(0x12)});
    television[126] = 1;
    seal_edid(television);
    CHECK(edid_declared_size(television) == 384 && edid_faults(television).empty());
}

TEST(what_is_no_edid_is_refused_with_its_cause)
{
    Bytes edid = simple_edid("BAD");
    CHECK_ERROR("not an EDID", decode_edid_file("hello"));
    CHECK_ERROR("limit of 32 KiB",
                decode_edid_file(std::string{edid.begin(), edid.end()} + std::string(40000, '\0')));
    CHECK_ERROR("ends after 100", edid_modes({edid.begin(), edid.begin() + 100}));
    edid[20] ^= 1;
    CHECK_ERROR("checksum", edid_modes(edid));
}
