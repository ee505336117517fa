"""Keeps the user's display, config and prefix from being read or touched."""
import ctypes
import os

ADDR_NO_RANDOMIZE = 0x40000


def isolate(prefix):
    for name in "DISPLAY", "WAYLAND_DISPLAY", "WINEKMS_SOCKET", "WINEDLLPATH", "WINE", "WINEARCH":
        os.environ.pop(name, None)
    os.environ.update(WINEPREFIX=str(prefix), XDG_CONFIG_HOME="/nonexistent", WINEDEBUG="-all",
                      WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe=", XKB_DEFAULT_LAYOUT="us",
                      LC_ALL="C.UTF-8")
    # For this process's children. Otherwise a Wine 8 process now and then cannot start; see docs/limits.md.
    ctypes.CDLL(None).personality(ADDR_NO_RANDOMIZE)
