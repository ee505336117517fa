// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/file.hpp"
#include "controls/backlight.hpp"
#include "controls/ddc.hpp"
#include "driver_policy/mccs.hpp"

#include "unit.hpp"

#include <unistd.h>

using namespace winekms;
namespace fs = std::filesystem;

namespace {

/// A made-up /sys/class/backlight.
struct Lights {
    fs::path root = fs::temp_directory_path() / ("winekms-lights-" + std::to_string(getpid()));
    fs::path devices = root / "backlight";

    Lights() = default;
    Lights(const Lights &) = delete;
    Lights &operator=(const Lights &) = delete;
    ~Lights() { fs::remove_all(root); }

    void add(const std::string &name, const std::string &type, const std::string &parent, int level) const
    {
        fs::create_directories(devices / name);
        fs::create_directories(root / parent);
        fs::create_directory_symlink(root / parent, devices / name / "device");
        replace_file(devices / name / "type", type + "\n");
        replace_file(devices / name / "max_brightness", "1000\n");
        replace_file(devices / name / "brightness", std::to_string(level) + "\n");
    }
    uint32_t level() const { return Backlight::find(devices, "eDP-1").value().get().current; }
};

} // namespace

TEST(the_firmwares_light_comes_first_and_another_connectors_never)
{
    const Lights lights;
    lights.add("other", "raw", "card1-eDP-2", 100);
    CHECK(!Backlight::find(lights.devices, "eDP-1"));
    lights.add("amdgpu_bl0", "raw", "0000:03:00.0", 200);
    CHECK(lights.level() == 20);
    lights.add("intel_backlight", "raw", "card0-eDP-1", 300);
    CHECK(lights.level() == 30);
    lights.add("acpi_video0", "firmware", "0000:00:02.0", 400);
    CHECK(lights.level() == 40);
}

TEST(the_dimmest_light_is_not_off)
{
    const Lights lights;
    lights.add("panel", "raw", "card0-eDP-1", 1000);
    const Backlight light = Backlight::find(lights.devices, "eDP-1").value();
    light.set(37);
    CHECK_TEXT(read_file(lights.devices / "panel/brightness", 99), "370");
    light.set(0);
    CHECK_TEXT(read_file(lights.devices / "panel/brightness", 99), "1");
    CHECK_ERROR("at most 100", light.set(101));
    fs::remove(lights.devices / "panel/brightness");
    CHECK_ERROR("cannot write", light.set(50));
}

TEST(monitors_are_told_apart_by_their_first_block_alone)
{
    const Bytes edid(256, 1);
    const auto differing_at = [&](size_t index) {
        Bytes other = edid;
        other[index]++;
        return other;
    };
    CHECK(!Ddc::confuses(edid, differing_at(12)));
    CHECK(Ddc::confuses(edid, differing_at(128)));
    CHECK(!Ddc::confuses({}, {}));
}

TEST(a_missing_libddcutil_is_named)
{
    CHECK_ERROR("needs libddcutil", Ddc{{"libddcutil.so.none"}});
}

TEST(capabilities_are_read_as_monitors_write_them)
{
    for (const char *text : {"(prot(monitor)cmds(01 02 04)vcp(10 12 14(05 08 0B) 60(01 04) B6)mccs_ver(2.1))",
                             "(cmds(0104)VCP(101214(05080b)60(0104)b6))", "(vcp(10 12 14( 05 08 0B) B6"}) {
        const MonitorCapabilities found = parse_capabilities(text);
        CHECK(found.controls == 0xf && found.color_temperatures == 0b100100);
    }
    CHECK(parse_capabilities("").controls == 0 && parse_capabilities("(type(lcd))").controls == 0);
}
