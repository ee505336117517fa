// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/base64.hpp"
#include "base/packages.hpp"
#include "base/text.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

using namespace std::string_view_literals;

TEST(every_editors_encoding_reads_the_same)
{
    for (const auto saved : {"a\xc3\xa9\n"sv,
                             "\xef\xbb\xbf"
                             "a\xc3\xa9\r\n"sv,
                             "\xff\xfe"
                             "a\0\xe9\0\r\0\n\0"sv,
                             "\xfe\xff\0a\0\xe9\0\n"sv, "a\0\xe9\0\r\0"sv})
        CHECK_TEXT(decode_text(saved), "aé\n");
}

TEST(unicode_survives_the_round_trip_and_damage_is_replaced)
{
    CHECK(to_utf16("aé€𝄞") == u"aé€𝄞");
    CHECK_TEXT(to_utf8(u"aé€𝄞"sv), "aé€𝄞");
    CHECK(to_utf32("\xc0\x80z\xe2\x82") == U"\xfffdz\xfffd");
}

TEST(printable_text_cannot_steer_a_terminal)
{
    CHECK_TEXT(printable("a\x1b[2J\n\xc2\x9b\x7f"
                         "é"),
               "a?[2J???é");
}

TEST(a_near_word_is_suggested_and_a_far_one_is_not)
{
    CHECK(nearest_word("Postion", {"mode", "position"}) == "position");
    CHECK(!nearest_word("wallpaper", {"mode", "position"}));
}

TEST(base64_matches_rfc_4648)
{
    const std::vector<uint8_t> bytes{'f', 'o', 'o', 'b'};
    CHECK_TEXT(to_base64(bytes), "Zm9vYg==");
    CHECK(from_base64("Zm9v\nYg==") == bytes);
    CHECK(from_base64("Zm9vYg") == bytes);
    CHECK(from_base64("AP/+") == std::vector<uint8_t>{0x00, 0xff, 0xfe});
    for (const char *stray : {"Zm9*", "Zm9vYg==*", "Zm9v-_", "Zm9v\xe9"})
        CHECK(!from_base64(stray));
}

TEST(a_missing_package_is_named_as_the_distribution_does)
{
    CHECK_TEXT(how_to_install("ID=linuxmint\nID_LIKE=\"ubuntu debian\"\n", Need::vulkan, true),
               "run `sudo apt-get install libvulkan1:i386 mesa-vulkan-drivers:i386`");
    CHECK_TEXT(how_to_install("VERSION_ID=44\nID=fedora\n", Need::vulkan, true),
               "run `sudo dnf install vulkan-loader.i686 mesa-vulkan-drivers.i686`");
    CHECK_TEXT(how_to_install("ID='endeavouros'\nID_LIKE='arch'", Need::gbm, true),
               "run `sudo pacman -S lib32-mesa`");
    CHECK_TEXT(how_to_install("ID=gentoo\nNAME=not arch\n", Need::seatd, false),
               "install what Debian calls seatd");
}
