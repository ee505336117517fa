// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/text.hpp"
#include "devices/enumerate.hpp"
#include "machines.hpp"
#include "protocol/snapshot.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

static Records records_of(std::vector<Gpu> gpus, const Config &config = {},
                          const std::vector<VncOutputState> &vnc_outputs = {})
{
    sort_gpus(gpus);
    return make_records(initial_displays({gpus}, config), config, vnc_outputs);
}

static std::string text(const char16_t *string)
{
    return to_utf8(std::u16string_view{string});
}

static Gpu boot_gpu(const std::string &address, std::vector<Connector> connectors)
{
    Gpu made = gpu(address, std::move(connectors));
    made.boot_vga = true;
    return made;
}

TEST(the_wiki_pages_five_records)
{
    const Chain chain{
        records_of({boot_gpu("a", {connector("VGA-1", {mode(800, 600)})})}, {}, {{true}, {false}})};
    const auto at = [&](size_t number) { return &chain.devices().at(number - 1).win32(); };
    struct Row {
        const char *nt_name, *win_name;
        size_t next;
        uint32_t flags;
    };
    const std::array<Row, 5> rows{{{R"(\Device\Video0)", R"(\\.\DISPLAY1)", 3, 0x15},
                                   {R"(\Device\Video1)", R"(\\.\DISPLAY1)", 3, 0x12},
                                   {R"(\Device\Video2)", R"(\\.\DISPLAYV1)", 4, 0x4200008},
                                   {R"(\Device\Video3)", R"(\\.\DISPLAYV2)", 5, 0x200008},
                                   {R"(\Device\Disc)", R"(\\.\DISPLAYV2)", 0, 0x2000000}}};
    assert_int_equal(chain.devices().size(), rows.size());
    for (size_t number = 1; number <= rows.size(); number++) {
        const Row &row = rows[number - 1];
        CHECK_TEXT(text(at(number)->szNtDeviceName), row.nt_name);
        CHECK_TEXT(text(at(number)->szWinDeviceName), row.win_name);
        assert_ptr_equal(at(number)->pNextGraphicsDevice, row.next ? at(row.next) : nullptr);
        assert_ptr_equal(at(number)->pVgaDevice, number <= 2 ? at(2) : nullptr);
        assert_int_equal(at(number)->StateFlags, row.flags);
        CHECK((at(number)->ProtocolType != 0) == (number == 3 || number == 4));
    }
    CHECK(std::u16string_view{at(2)->pDiplayDrivers, 13} == std::u16string_view{u"testgpu\0vga\0\0", 13});

    WINEKMS_DISPLAY_DEVICEW info{.cb = sizeof(info)};
    CHECK(enum_display_devices(chain, u"", 2, info, 0) && text(info.DeviceName) == R"(\\.\DISPLAYV2)");
    CHECK(!enum_display_devices(chain, u"", 3, info, 0));
}

TEST(the_order_is_primary_its_gpu_then_bus_addresses_however_cards_are_found)
{
    Connector headset = connector("DP-5", {mode(2160, 1200)});
    headset.non_desktop = true;
    Connector writeback = connector("Writeback-1");
    writeback.type = 18;
    std::vector<Gpu> gpus{gpu("c", {}),
                          boot_gpu("b", {connector("DP-3"), connector("DP-4", {mode(800, 600)}), headset}),
                          gpu("a", {connector("DP-1", {mode(640, 480)}), writeback})};
    gpus[0].removable = true;
    const Records records = records_of(gpus);
    std::string order;
    for (const Record &record : records)
        order += record.connector + ":" + std::to_string(record.state_flags & 0xff) + " ";
    CHECK_TEXT(order, "DP-4:21 DP-3:0 DP-1:1 :32 :18 :0 ");

    std::ranges::reverse(gpus);
    std::swap(gpus[0].node, gpus[1].node);
    CHECK(records_of(gpus) == records);
    CHECK(unpack_devices(pack({1, records})).records == records);
}

TEST(the_mode_list_points_into_the_packed_modes_in_wines_order)
{
    const Config config{.monitors = {{.name = "DP-1", .modelines = {mode(320, 200, 70), mode(320, 240)}}}};
    const Chain chain{records_of({gpu("a", {connector("DP-1", {mode(320, 240)})})}, config)};
    const WINEKMS_GRAPHICS_DEVICE &device = *chain.head();
    CHECK(device.StateFlags & WINEKMS_DISPLAY_DEVICE_UNSAFE_MODES_ON);
    CHECK(device.cDevModes == 2 * 3 * 4 &&
          device.cbdevmodeInfo == device.cDevModes * sizeof(WINEKMS_DEVMODEW));
    for (uint32_t i = 0; i < device.cDevModes; i++) {
        const WINEKMS_DEVMODEW &m = *device.pDevModeList[i].pdm;
        CHECK(&m == device.devmodeInfo + i && m.dmBitsPerPel == 32U >> i / 8 &&
              m.dmDisplayOrientation == i % 4);
        CHECK((i % 2 ? m.dmPelsHeight : m.dmPelsWidth) == 320 &&
              m.dmDisplayFrequency == (i % 8 < 4 ? 70 : 60));
    }
}

TEST(enum_display_devices_follows_win32)
{
    Connector dell = connector("DP-1", {mode(800, 600)});
    dell.edid = simple_edid("DELL U2415");
    const Chain chain{records_of({gpu("a", {dell, connector("DP-2")})})};
    WINEKMS_DISPLAY_DEVICEW info{.cb = sizeof(info)};
    CHECK(enum_display_devices(chain, u"", 0, info, 0));
    CHECK_TEXT(text(info.DeviceID), R"(PCI\VEN_1002&DEV_73BF&SUBSYS_0E3A1002&REV_C1)");

    CHECK(enum_display_devices(chain, uR"(\\.\display1)", 0, info, 0) && info.StateFlags == 3);
    CHECK_TEXT(text(info.DeviceName) + text(info.DeviceString), R"(\\.\DISPLAY1\Monitor0DELL U2415)");
    CHECK(text(info.DeviceID).starts_with(R"(MONITOR\DELA0BA\{4d36e96e)"));
    CHECK(enum_display_devices(chain, uR"(\\.\DISPLAY1)", 0, info, WINEKMS_EDD_GET_DEVICE_INTERFACE_NAME));
    CHECK(text(info.DeviceID).starts_with(R"(\\?\DISPLAY#DELA0BA#)"));
    CHECK(!enum_display_devices(chain, uR"(\\.\DISPLAY1)", 1, info, 0) &&
          !enum_display_devices(chain, uR"(\\.\DISPLAY2)", 0, info, 0));

    info = {.cb = offsetof(WINEKMS_DISPLAY_DEVICEW, StateFlags) + 2, .StateFlags = 77};
    CHECK(enum_display_devices(chain, u"", 0, info, 0) && text(info.DeviceString) == "Test GPU" &&
          info.StateFlags == 77);
    info.cb = 0;
    CHECK(!enum_display_devices(chain, u"", 0, info, 0));
}

TEST(enum_display_settings_follows_win32)
{
    const Config config{.max_modes = 2, .monitors = {{.name = "DP-1", .rotate = 90}}};
    Displays displays =
        initial_displays({{gpu("a", {connector("DP-1", {mode(800, 600)}), connector("DP-2")})}}, config);
    displays.current =
        change_layout(displays.outputs, displays.current, {{{.output = "DP-1", .size = Size{640, 480}}}});
    const Chain chain{make_records(displays, config)};
    WINEKMS_DEVMODEW m{.dmICMMethod = 77};
    const auto count = [&](uint32_t flags) {
        uint32_t n = 0;
        while (enum_display_settings(chain, u"", n, m, flags))
            n++;
        return n;
    };
    CHECK(count(0) == 2 * 3 && m.dmPelsWidth == 600 && m.dmDisplayOrientation == 1);
    CHECK(count(WINEKMS_EDS_RAWMODE) == 7 * 3 && count(WINEKMS_EDS_ROTATEDMODE) == 2 * 3 * 4);
    CHECK(chain.head()->StateFlags & WINEKMS_DISPLAY_DEVICE_MODESPRUNED);
    CHECK(enum_display_settings(chain, u"", WINEKMS_ENUM_CURRENT_SETTINGS, m, 0) && m.dmPelsWidth == 480);
    CHECK(enum_display_settings(chain, u"", WINEKMS_ENUM_REGISTRY_SETTINGS, m, 0) && m.dmPelsWidth == 600);
    CHECK(m.dmSize == 188 && m.dmICMMethod == 77 && m.dmFields & WINEKMS_DM_POSITION);
    CHECK(enum_display_settings(chain, uR"(\\.\DISPLAY2)", WINEKMS_ENUM_CURRENT_SETTINGS, m, 0) &&
          m.dmPelsWidth == 0);
    CHECK(!enum_display_settings(chain, uR"(\\.\DISPLAY3)", 0, m, 0));
}
