"""Wine's own user32/tests/monitor.c, built from the source of the installed Wine."""
import re
import subprocess

import pytest

from harness.base import BUILD, ROOT


@pytest.fixture(scope="module")
def monitor_test():
    source = subprocess.run([ROOT / "scripts/wine-source"], stdout=subprocess.PIPE, text=True,
                            check=True).stdout.strip()
    exe = BUILD / "tests/monitor.exe"
    headers = [f"-I{source}/include", f"-I{source}/include/msvcrt", "-I/usr/include/wine/wine/windows"]
    main = exe.with_suffix(".c")
    main.write_text("#include <windows.h>\n#define STANDALONE\n#include <wine/test.h>\nvoid func_monitor(void);\n"
                    'const struct test winetest_testlist[] = {{"monitor", func_monitor}, {0, 0}};\n')
    subprocess.run(["winegcc", "-b", "x86_64-w64-mingw32", "-mno-cygwin", "-O1", "-w", "-D__WINESRC__", "-D_UCRT",
                    *headers,
                    main, f"{source}/dlls/user32/tests/monitor.c", "-o", exe, "-luser32", "-lgdi32", "-ladvapi32",
                    "-lsetupapi", "-lntdll", "-lwin32u"], check=True)
    return exe


@pytest.mark.parametrize("count", [1, 2, 3])
def test_monitor_c_has_no_failures(start, monitor_test, count):
    desktop = start(*["1920x1080", "1280x1024", "1024x768"][:count])
    output = desktop.wine(monitor_test, "monitor", stdout=subprocess.PIPE, text=True).communicate(timeout=600)[0]
    assert [line for line in output.splitlines() if re.search("Test (failed|succeeded)", line)] == []
    executed, failures = re.findall(r"(\d+) tests executed \(.* (\d+) failures?\)", output)[-1]
    assert int(executed) > 500 and failures == "0"
