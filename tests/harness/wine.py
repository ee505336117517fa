"""What Wine itself decides, whatever the driver says. docs/win32.md has the same table."""
import os
import re
import subprocess
from unittest.mock import ANY

from .win32 import comparable

WINE_VERSION = int(re.search(r"wine-(\d+)", subprocess.run(
    ["wine", "--version"], env={**os.environ, "WINEDEBUG": "-all"}, capture_output=True, text=True).stdout)[1])


def as_wine_tells(device):
    """An entry of `winekms list --json` as a Windows program gets it."""
    told = comparable(device)
    if WINE_VERSION == 10:
        told["monitor"] = told["monitor"] and "Generic Non-PnP Monitor"
        told["device_id"] = re.sub("SUBSYS_....", "SUBSYS_0000", told["device_id"])
        if "VEN_0000" in told["device_id"]:
            told["device_id"] = ANY  # that of a Vulkan device, if there is one
    return told
