# SPDX-License-Identifier: LGPL-2.1-or-later
"""Wine's own user32/tests/monitor.c, built from the source of the installed Wine."""
import re
import subprocess
from pathlib import Path

import pytest

from harness import chosen_wine
from harness.base import BUILD
from harness.wine import WINE_VERSION
from harness.x11 import XDisplay

MONITORS = ["1920x1080", "1280x1024", "1024x768"]
# Wine 10.0's test_monitor_dpi_awareness() takes every monitor but the first to have an empty rectangle, so these
# lines fail under any driver with a second monitor. The last test here shows winex11 failing them.
STANDING = {3306, 3308, 3317, 3319, 3324, 3325, 3326} if WINE_VERSION == 10 else set()


def rewritten(text, pattern, replacement):
    text, count = re.subn(pattern, replacement, text)
    assert count, f"this Wine's monitor.c has nothing like {pattern}"
    return text


@pytest.fixture(scope="module")
def monitor_test():
    source = chosen_wine.source()
    exe = BUILD / "tests/monitor.exe"
    headers = [f"-I{source}/include", f"-I{source}/include/msvcrt", f"-I{chosen_wine.PARTS['headers']}"]
    main = exe.with_suffix(".c")
    main.write_text("#include <windows.h>\n#define STANDALONE\n#include <wine/test.h>\nvoid func_monitor(void);\n"
                    'const struct test winetest_testlist[] = {{"monitor", func_monitor}, {0, 0}};\n')
    text = Path(source, "dlls/user32/tests/monitor.c").read_text()
    if WINE_VERSION >= 10:  # whose limits of a few seconds are too short for a busy machine
        text = rewritten(text, r"(WaitForSingleObject\( ?\w+), \d{4}\b", r"\1, 60000")
    if WINE_VERSION == 10 or "wait_for_dm" in text:  # which looks every tenth of a second
        text = rewritten(text, r"i < 50;", "i < 600;")
    assert re.findall(r"WaitFor\w+\(.*, \d{4} ?\)", text) == []
    if STANDING:  # one more argument runs only the part that has those lines
        text = rewritten(text, r"test_enumdisplaydevices\(\);", r"if (myARGC > 2) return test_monitor_dpi(); \g<0>")
    patient = exe.parent / "patient/monitor.c"
    patient.parent.mkdir(exist_ok=True)
    patient.write_text(text)
    libraries = "user32", "gdi32", "advapi32", "setupapi", "win32u", "winecrt0", "ucrtbase", "kernel32", "ntdll"
    subprocess.run(["x86_64-w64-mingw32-gcc", "-O1", "-w", "-nostdlib", "-fno-builtin", "-D__WINESRC__", "-D_UCRT",
                    *headers, main, patient, "-o", exe, "-Wl,--entry,mainCRTStartup", *chosen_wine.NO_INITIALISERS,
                    f"-L{chosen_wine.WINDOWS_LIBRARIES}", *(f"-l{name}" for name in libraries), "-lgcc"],
                   check=True)
    return exe


def failed_lines(process):
    """A line that passes, though it is marked as a fault of Wine's, is a gain."""
    output = process.communicate(timeout=600)[0]
    assert int(re.findall(r"(\d+) tests executed", output)[-1]) > 500
    return {int(line): text for line, text in re.findall(r"monitor.c:(\d+): (Test failed.*)", output)}


@pytest.mark.parametrize("count", [1, 2, 3])
def test_monitor_c_has_no_failures(start, monitor_test, count):
    failed = failed_lines(start(*MONITORS[:count]).wine(monitor_test, "monitor", stdout=subprocess.PIPE, text=True))
    assert set(failed) == (STANDING if count > 1 else set()), failed


@pytest.mark.skipif(not STANDING, reason="no line fails on this Wine")
def test_winex11_fails_the_same_lines(wineserver, monitor_test, tmp_path):
    (tmp_path / "xorg.conf").write_text(
        'Section "Device"\nIdentifier "card"\nDriver "dummy"\nVideoRam 65536\nEndSection\n')
    subprocess.run(["wineserver", "-k"])
    subprocess.run(["wineserver", "-w"])
    with XDisplay("/usr/lib/xorg/Xorg", "-config", tmp_path / "xorg.conf", "-logfile", tmp_path / "xorg.log",
                  "-novtswitch", "-sharevts") as x:
        for words in ("--addmode DUMMY1 1024x768", "--addmode DUMMY1 800x600", "--addmode DUMMY1 640x480",
                      "--output DUMMY0 --primary --mode 1024x768 --output DUMMY1 --mode 1024x768 --right-of DUMMY0",
                      "--query"):
            subprocess.run(["xrandr", *words.split()], env=x.env, check=True)
        # Under winex11 the earlier parts leave the monitors in a state that differs from run to run.
        failed = failed_lines(subprocess.Popen(["wine", monitor_test, "monitor", "dpi"], env=x.env,
                                               stdout=subprocess.PIPE, text=True))
    assert STANDING <= set(failed)
