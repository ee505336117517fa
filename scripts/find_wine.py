#!/usr/bin/env python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Finds a Wine's parts, wherever it is installed, and prints them as NAME=VALUE lines."""
import argparse
import dataclasses
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

# The ways in which a path to 64-bit libraries and its 32-bit twin differ.
TWINS = [("/x86_64-linux-gnu/", "/i386-linux-gnu/"), ("/lib64/", "/lib/"), ("/lib/", "/lib32/")]


class NoWine(Exception):
    pass


@dataclasses.dataclass
class Wine:
    release: str  # such as 8.0, which 8.0.2 is too
    version: str  # such as 8.0.2
    staging: bool
    root: Path  # the prefix that it is installed in
    libdir: Path  # holds x86_64-unix and x86_64-windows
    i386_windows: Path | None
    i386_unix: Path | None  # absent in new WoW64
    headers: Path | None
    winebuild: Path | None

    @property
    def name(self) -> str:
        return f"wine-{self.release}" + "-staging" * self.staging


def release_of(version: str) -> str:
    """A stable release's updates keep its driver interface. Anything between two releases keeps its own name."""
    match = re.fullmatch(r"(\d+\.0)\.\d+|(\d+\.\d+)\.r0\..*", version)
    return match[1] or match[2] if match else version


def with_twins(libdir: Path) -> list[Path]:
    swaps = [*TWINS, *((narrow, wide) for wide, narrow in TWINS)]
    return [libdir, *(Path(new.join(str(libdir).rsplit(old, 1))) for old, new in swaps if old in str(libdir))]


def first_with(directories: list[Path], file: str) -> Path | None:
    return next((directory for directory in directories if (directory / file).exists()), None)


def libdir_of(command: str) -> Path:
    """The command may be a script, or a link to one. So the dynamic linker is asked what it loads."""
    if not shutil.which(command):
        raise NoWine(f"Wine does not run as '{command}'; install it, or set WINE")
    trace = subprocess.run([command, "--version"], env={**os.environ, "LD_DEBUG": "files", "WINEDEBUG": "-all"},
                           stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace").stderr
    loaded = re.search(r"calling init: (.*/ntdll\.so)$", trace, re.MULTILINE)
    # A loader with file capabilities is not traced.
    roots = Path(shutil.which(command) or "").resolve().parents[:2]
    guesses = [root / lib / "wine" for root in roots for lib in ("lib/x86_64-linux-gnu", "lib64", "lib")]
    candidates = with_twins(Path(loaded[1]).resolve().parent.parent) if loaded else guesses
    libdir = first_with(candidates, "x86_64-unix/ntdll.so")
    if not libdir:
        raise NoWine(f"'{command}' is not an installed 64-bit Wine: it has no x86_64-unix folder. "
                     "One that runs from its build tree needs `make install`")
    return libdir


def find(command: str = "", libdir: Path | None = None, libdir_32: Path | None = None) -> Wine:
    libdir = libdir or libdir_of(command or os.environ.get("WINE") or "wine")
    ntdll = libdir / "x86_64-unix/ntdll.so"
    about = re.search(rb"\0wine-(\d[^ \0]*)([^\0]*)", ntdll.read_bytes()) if ntdll.exists() else None
    if not about:
        raise NoWine(f"{libdir} does not hold a Wine: it has no x86_64-unix/ntdll.so that names its version")
    root = first_with(list(libdir.parents), "share/wine/wine.inf") or libdir.parent.parent
    places_32 = [libdir_32] if libdir_32 else with_twins(libdir)
    windows = first_with(places_32, "i386-windows/ntdll.dll")
    unix = first_with(places_32, "i386-unix/win32u.so")
    tools = first_with([root / "bin", root / "lib/wine"], "winebuild")
    headers = first_with([root / "include/wine/wine/windows", root / "include/wine/windows"], "wtypes.h")
    version = about[1].decode()
    return Wine(release_of(version), version, b"Staging" in about[2], root, libdir,
                windows and windows / "i386-windows", unix and unix / "i386-unix", headers,
                tools and tools / "winebuild")


def check_source(wine: Wine, source: Path) -> None:
    for file in "VERSION", "configure.ac", "include/wine/gdi_driver.h":
        if not (source / file).exists():
            raise NoWine(f"{source} is not a Wine source tree: it has no {file}")
    release = release_of((source / "VERSION").read_text().strip().removeprefix("Wine version "))
    staging = "Staging" in (source / "configure.ac").read_text(errors="replace")
    if (release, staging) != (wine.release, wine.staging):
        def described(release: str, staging: bool) -> str:
            return f"Wine {release}" + " with the staging patches" * staging
        raise NoWine(f"{source} is the source of {described(release, staging)}, but {wine.libdir} holds "
                     f"{described(wine.release, wine.staging)}; give that Wine's source, or set WINE to another")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wine", default="", help="the command; by default $WINE, or wine")
    parser.add_argument("--libdir", default="", help="the folder that holds x86_64-unix, instead of a command")
    parser.add_argument("--libdir-32", default="", help="the folder that holds i386-windows")
    parser.add_argument("--source", default="", help="fail unless this is that Wine's source")
    parser.add_argument("field", nargs="?", help="print this value alone")
    given = parser.parse_args()
    try:
        wine = find(given.wine, *(Path(path).absolute() if path else None for path in (given.libdir, given.libdir_32)))
        if given.source:
            check_source(wine, Path(given.source))
    except NoWine as error:
        sys.exit(str(error))
    fields = {name: str(value or "") for name, value in {"name": wine.name, **vars(wine)}.items()}
    print(fields[given.field] if given.field else "\n".join(f"{name}={value}" for name, value in fields.items()))


if __name__ == "__main__":
    main()
