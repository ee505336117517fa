"""Keeps the user's display, config and prefix from being read or touched."""
import ctypes
import os

from . import chosen_wine  # noqa: F401

ADDR_NO_RANDOMIZE = 0x40000


def isolate(prefix):
    for name in "DISPLAY", "WAYLAND_DISPLAY", "WINEKMS_SOCKET", "WINEDLLPATH":
        os.environ.pop(name, None)
    if os.environ.get("WINEARCH") != "wow64":
        os.environ.pop("WINEARCH", None)
    os.environ.update(WINEPREFIX=str(prefix), XDG_CONFIG_HOME="/nonexistent", XDG_DATA_HOME="/nonexistent",
                      WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
                      XKB_DEFAULT_LAYOUT="us", LC_ALL="C.UTF-8")
    # For this process's children. Otherwise a Wine 8 process now and then cannot start; see docs/limits.md.
    ctypes.CDLL(None).personality(ADDR_NO_RANDOMIZE)
