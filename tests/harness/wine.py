# SPDX-License-Identifier: LGPL-2.1-or-later
"""What Wine itself decides, whatever the driver says. docs/win32.md has the same table."""
import re
from unittest.mock import ANY

from .chosen_wine import PARTS
from .win32 import comparable

WINE_VERSION = int(PARTS["release"].split(".")[0])


def as_wine_tells(device):
    """An entry of `winekms list --json` as a Windows program gets it."""
    told = comparable(device)
    if WINE_VERSION >= 10:
        told["monitor"] = told["monitor"] and "Generic Non-PnP Monitor"
        told["device_id"] = re.sub("SUBSYS_....", "SUBSYS_0000", told["device_id"])
        if "VEN_0000" in told["device_id"]:
            told["device_id"] = ANY  # that of a Vulkan device, if there is one
    return told
