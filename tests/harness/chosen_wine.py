"""The Wine under test. Importing this makes it the `wine` on the PATH, if WINE names another."""
import os
import shutil
import subprocess
from pathlib import Path

from .base import BUILD, ROOT


def put_on_path(command):
    loader = Path(shutil.which(command)).absolute()
    folders = [loader.parent]
    if loader.name != "wine":
        folders.insert(0, BUILD / "wine-link")
        folders[0].mkdir(parents=True, exist_ok=True)
        (folders[0] / "wine").unlink(missing_ok=True)
        (folders[0] / "wine").symlink_to(loader)
    os.environ["WINEKMS_WINE_PATH"] = ":".join(map(str, folders))
    os.environ["PATH"] = f"{os.environ['WINEKMS_WINE_PATH']}:{os.environ['PATH']}"


if os.environ.get("WINE"):
    put_on_path(os.environ.pop("WINE"))

# What scripts/find_wine.py prints.
PARTS = dict(line.split("=", 1) for line in subprocess.run(
    [ROOT / "scripts/find_wine.py"], stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines())
IS_DEBIANS = PARTS["libdir"] == "/usr/lib/x86_64-linux-gnu/wine"
HAS_NEW_WOW64 = Path(PARTS["libdir"], "i386-windows/ntdll.dll").exists()
WINDOWS_LIBRARIES = Path(PARTS["libdir"], "x86_64-windows")


def source():
    return Path(subprocess.run([ROOT / "scripts/wine-source"], stdout=subprocess.PIPE, text=True,
                               check=True).stdout.strip())
