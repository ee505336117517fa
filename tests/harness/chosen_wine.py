# SPDX-License-Identifier: LGPL-2.1-or-later
"""The Wine under test. Importing this makes it the `wine` on the PATH, if WINE names another."""
import os
import shutil
import subprocess
from pathlib import Path

from .base import BUILD, ROOT


def put_on_path(name, file):
    folder = file.parent
    if file.name != name or folder.name != "bin":
        folder = BUILD / "wine-links"
        folder.mkdir(parents=True, exist_ok=True)
        if (folder / name).resolve() != file.resolve():
            (folder / name).unlink(missing_ok=True)
            (folder / name).symlink_to(file)
    for variable in "PATH", "WINEKMS_WINE_PATH":  # the second is for guests
        os.environ[variable] = f"{folder}:{os.environ.get(variable, '/usr/bin')}"


if os.environ.get("WINE"):
    put_on_path("wine", Path(shutil.which(os.environ.pop("WINE"))).absolute())

# What scripts/find_wine.py prints.
PARTS = dict(line.split("=", 1) for line in subprocess.run(
    [ROOT / "scripts/find_wine.py"], stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines())
# Debian unstable keeps wineserver with the libraries.
for folder in Path(PARTS["root"], "bin"), Path(PARTS["libdir"]):
    if (folder / "wineserver").exists():
        if Path(shutil.which("wineserver") or "").resolve() != (folder / "wineserver").resolve():
            put_on_path("wineserver", folder / "wineserver")
        break
IS_DEBIANS = PARTS["libdir"] == "/usr/lib/x86_64-linux-gnu/wine"
HAS_NEW_WOW64 = Path(PARTS["libdir"], "i386-windows/ntdll.dll").exists()
WINDOWS_LIBRARIES = Path(PARTS["libdir"], "x86_64-windows")
# For a program on Wine's C library. That of Wine 11.10 runs lists of initialisers, which winebuild makes. Wine's tests
# have none.
NO_INITIALISERS = [f"-Wl,--defsym,__x{kind}_{end}=__image_base__" for kind in "cit" for end in "az"
                   if PARTS["release"] == "11.10"]


def source():
    return Path(subprocess.run([ROOT / "scripts/wine-source"], stdout=subprocess.PIPE, text=True,
                               check=True).stdout.strip())
