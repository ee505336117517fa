# SPDX-License-Identifier: LGPL-2.1-or-later
"""Wines that are only a loader and a version, laid out as distributions do."""
import subprocess

from .base import ROOT

LOADER = r"""
#include <dlfcn.h>
#include <stdio.h>
int main(void) { return puts(dlsym(dlopen(NTDLL, RTLD_NOW), "wine_build")) < 0; }
"""


def touch(root, *names):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).touch()


def compile_c(text, output, *options):
    output.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["cc", "-xc", "-", "-o", output, *options], input=text, text=True, check=True)


def make_wine(root, version, lib="lib", lib_32=None, wow64=False, loads=None):
    """Returns its command. That `loads` the 64-bit ntdll.so, unless another is named."""
    ntdlls = [root / lib / "wine/x86_64-unix/ntdll.so"]
    if lib_32:
        ntdlls.append(root / lib_32 / "wine/i386-unix/ntdll.so")
        touch(root / lib_32 / "wine", "i386-unix/win32u.so", "i386-windows/ntdll.dll")
    if wow64:
        touch(root / lib / "wine", "i386-windows/ntdll.dll")
    for ntdll in ntdlls:
        compile_c(f'const char wine_build[] = "wine-{version}";', ntdll, "-shared", "-fPIC")
    touch(root, "share/wine/wine.inf", "include/wine/windows/wtypes.h", "bin/winebuild")
    compile_c(LOADER, root / "bin/wine", f'-DNTDLL="{ntdlls[loads == "i386"]}"')
    return root / "bin/wine"


def make_source(root, version, staging=False):
    touch(root, "include/wine/gdi_driver.h")
    (root / "VERSION").write_text(f"Wine version {version}\n")
    (root / "configure.ac").write_text("(Staging)" * staging)
    return root


def find_wine(*arguments):
    return subprocess.run([ROOT / "scripts/find_wine.py", *arguments], capture_output=True, text=True)
