# SPDX-License-Identifier: LGPL-2.1-or-later
"""Builds Wine's tests from the installed Wine's source, as Wine's own build would: one program for each DLL."""
import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from harness.base import BUILD
from harness.chosen_wine import NO_INITIALISERS, PARTS, WINDOWS_LIBRARIES, source

DLLS = "user32", "gdi32", "opengl32", "ddraw", "d3d8", "d3d9", "dxgi", "dinput"
FONT_TEST = "gdi32", "font"  # it uses no window, and crashes without the fonts that Debian's source leaves out
SOURCE: Path = source()
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "winekms", PARTS["name"] + "-tests")
HEADERS = Path(PARTS["headers"])

TARGET = "x86_64-w64-mingw32"
INCLUDES = [f"-I{path}" for path in (BUILD / "dlls/wine", SOURCE / "include", SOURCE / "include/msvcrt",
                                     HEADERS, HEADERS.parents[1])]
COMPILE = [f"{TARGET}-gcc", "-O1", "-w", "-fno-builtin", "-fno-strict-aliasing", "-D__WINESRC__", "-D_UCRT", *INCLUDES]
LINK = [f"{TARGET}-gcc", "-nostdlib", "-s", f"-L{WINDOWS_LIBRARIES}", *NO_INITIALISERS]
RUNTIME = ["winecrt0", "ucrtbase", "kernel32", "ntdll", "gcc"]


def run(*command: object, directory: Path | None = None) -> None:
    subprocess.run([str(word) for word in command], cwd=directory, check=True)


@dataclass(frozen=True)
class Suite:
    dll: str

    @property
    def source(self) -> Path:
        return SOURCE / "dlls" / self.dll / "tests"

    @property
    def program(self) -> Path:
        return CACHE / self.dll / f"{self.dll}_test.exe"

    def tests(self) -> list[str]:
        return [path.stem for path in sorted(self.source.glob("*.c"))
                if b"\nSTART_TEST(" in path.read_bytes() and (self.dll, path.stem) != FONT_TEST]

    def variables(self) -> dict[str, list[str]]:
        text = (self.source / "Makefile.in").read_text().replace("\\\n", " ")
        return {name: value.split() for name, value in re.findall(r"^(\w+) *=(.*)$", text, re.MULTILINE)}

    def build_helper(self, name: str, work: Path) -> str:
        """A DLL or a kernel driver that the tests carry as a resource. Returns its line for the resource script."""
        libraries = self.variables()[f"{name}_IMPORTS"]
        is_driver = "ntoskrnl" in libraries
        entry = ["-Wl,--subsystem,native,--entry,DriverEntry"] if is_driver else ["-Wl,--entry,DllMainCRTStartup"]
        run(*COMPILE, "-c", self.source / f"{name}.c", "-o", work / f"{name}.o")
        run(*LINK, "-shared", *entry, work / f"{name}.o", "-o", work / f"{name}.dll",
            *(f"-l{library}" for library in libraries + RUNTIME))
        return f'{name}.dll TESTDLL "{name}.dll"\n'

    def build_resources(self, work: Path) -> list[Path]:
        helpers = [name.removesuffix("_IMPORTS") for name in self.variables() if name.endswith("_IMPORTS")]
        script = "".join(self.build_helper(name, work) for name in helpers)
        if self.dll != FONT_TEST[0] and (self.source / "resource.rc").exists():
            script += '#include "resource.rc"\n'
        if not script:
            return []
        (work / "all.rc").write_text(script)
        code_pages = next(Path(PARTS["root"], "share/wine").rglob("c_1252.nls")).parent
        run("wrc", "--nostdinc", f"--nls-dir={code_pages}", "-I.", f"-I{self.source}", *INCLUDES, "-o", "all.res",
            "all.rc", directory=work)
        run(f"{TARGET}-windres", work / "all.res", work / "resources.o")
        return [work / "resources.o"]

    def build(self) -> None:
        if self.program.exists():
            return
        print(f"Building Wine's tests of {self.dll}", flush=True)
        work = CACHE / f"{self.dll}.{os.getpid()}"
        work.mkdir(parents=True)
        try:
            (work / "main.c").write_text(
                "#include <windows.h>\n#define STANDALONE\n#include <wine/test.h>\n"
                + "".join(f"void func_{name}(void);\n" for name in self.tests())
                + "const struct test winetest_testlist[] = {"
                + "".join(f'{{"{name}", func_{name}}}, ' for name in self.tests()) + "{0, 0}};\n")
            sources = [work / "main.c", *(self.source / f"{name}.c" for name in self.tests())]
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                list(pool.map(lambda file: run(*COMPILE, "-c", file, directory=work), sources))
            run(*LINK, "-Wl,--entry,mainCRTStartup", *(work / f"{file.stem}.o" for file in sources),
                *self.build_resources(work), "-o", work / self.program.name,
                *(f"-l{library}" for library in self.variables()["IMPORTS"] + ["win32u"] + RUNTIME))
            self.program.parent.mkdir(exist_ok=True)
            (work / self.program.name).rename(self.program)
        finally:
            shutil.rmtree(work)
