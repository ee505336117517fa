// SPDX-License-Identifier: LGPL-2.1-or-later

#include "launch/cut_libraries.hpp"
#include "launch/prefix.hpp"

#include "unit.hpp"

#include <fstream>

using namespace winekms;
namespace fs = std::filesystem;

TEST(the_users_driver_list_is_kept_behind_ours)
{
    const auto drivers = graphics_drivers(
        "[Software\\\\Wine\\\\AppDefaults\\\\a\\\\Drivers] 1\n\"Graphics\"=\"null\"\n\n"
        "[Software\\\\Wine\\\\Drivers] 1\n\"Audio\"=\"alsa\"\n\"Graphics\"=\"wayland,KMS,x11\"\n");
    CHECK_TEXT(with_kms_first(*drivers), "kms,wayland,x11");
    CHECK(!graphics_drivers("[Software\\\\Wine] 1\n\"Graphics\"=\"x11\"\n"));
}

TEST(a_library_counts_as_cut_only_beside_wines_own)
{
    std::string name = fs::temp_directory_path() / "winekms-test.XXXXXX";
    CHECK(mkdtemp(name.data()));
    const fs::path root = name;
    create_directory(root / "x86_64-windows");
    create_directory(root / "system32");
    std::ofstream{root / "x86_64-windows/winmm.dll"} << "MZ and the rest";
    std::ofstream{root / "system32/winmm.dll"} << "MZ and";

    const fs::path before = fs::current_path();
    current_path(root);
    const auto known = cut_libraries(root / "system32", {.ntdll = root / "x86_64-unix/ntdll.so"});
    const auto unknown = cut_libraries(root / "system32", {});
    current_path(before);
    remove_all(root);

    CHECK(known == std::vector{root / "system32/winmm.dll"});
    CHECK(unknown.empty());
}
