# SPDX-License-Identifier: LGPL-2.1-or-later
"""Keeps the user's display, config and prefix from being read or touched."""
import os

from . import randomisation


def isolate(prefix):
    for name in "DISPLAY", "WAYLAND_DISPLAY", "WINEKMS_SOCKET", "WINEDLLPATH", "J2D_D3D":
        os.environ.pop(name, None)
    if os.environ.get("WINEARCH") != "wow64":
        os.environ.pop("WINEARCH", None)
    os.environ.update(WINEPREFIX=str(prefix), XDG_CONFIG_HOME="/nonexistent", XDG_DATA_HOME="/nonexistent",
                      WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
                      XKB_DEFAULT_LAYOUT="us", LC_ALL="C.UTF-8")
    randomisation.turn_off_for_wine_8()
